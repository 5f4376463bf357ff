import { Disposer } from "../../framework/disposal.js"
import { type Database, isDatabaseUnavailable, type ModuleDependencies, repeat } from "../../framework/index.js"
import type { ComputedAction } from "./actions/actions.js"
import { type ComputeActionContext, type ComputeActionOptions, computeActions } from "./actions/compute-actions.js"
import { registerUsage } from "./actions/register-usage.js"
import { readRegistration, type UsageAction, type UsageContext } from "./actions/registration.js"
import type { IndexDetails } from "./catalog/automatic-promotions.js"
import { Catalog } from "./catalog/catalog.js"
import { evaluate } from "./checkout/evaluate.js"
import type { CheckoutDependencies } from "./checkout/price-cart.js"
import { redeem } from "./checkout/redeem.js"
import type { EvaluateInput, RedeemInput } from "./checkout/requests.js"
import { UniqueCodes } from "./codes/unique-codes.js"
import { EditingService } from "./editing/editing-service.js"
import { PromotionImporter } from "./importing/importer.js"
import type { LedgerDependencies } from "./ledger/dependencies.js"
import { groupSpender } from "./ledger/group-spender.js"
import { type OpeningUsage, recordOpeningUsage } from "./ledger/opening-usage.js"
import { sharedUsageReader } from "./ledger/read-usage.js"
import type { CartRedemption, RedemptionResult } from "./ledger/redemption-record.js"
import { cancel, cancelMatching, confirm, expireOverdueHolds } from "./ledger/settle.js"
import { type LedgerReport, verifyLedger } from "./ledger/verify.js"
import type { Evaluation } from "./pricing/evaluation.js"
import { budgetsNearLimit, type BudgetStanding } from "./reports/budgets-near-limit.js"
import { type DailyDiscount, discountsByDay, type DiscountsQuery } from "./reports/discounts-by-day.js"
import { type BudgetUsage, listUsages, type UsageQuery } from "./reports/usages.js"

const UPKEEP_MILLISECONDS = 1000

/** Promotions and campaigns, the pricing of carts, and the ledger. Every write joins the ambient transaction. */
export class PromotionModuleService extends EditingService implements AsyncDisposable {
  /** @internal */
  readonly uniqueCodes: UniqueCodes
  /** @internal */
  readonly importer: PromotionImporter
  readonly #cradle: ModuleDependencies
  readonly #parts: CheckoutDependencies
  readonly #committed: Database
  readonly #upkeep = new Disposer()

  constructor(cradle: ModuleDependencies & Pick<LedgerDependencies, "event_bus">) {
    super(cradle)
    const { database, clock, event_bus, repositoryOf, metrics } = cradle
    const refusals = metrics.counter({
      name: "promotion_refusals_total",
      help: "Redemptions refused, by reason",
      labels: ["reason"],
    })
    this.uniqueCodes = new UniqueCodes(cradle)
    this.importer = new PromotionImporter(cradle)
    this.#cradle = cradle
    // Transactions wait for the index and for usage. Read through the pool that they fill, those would starve.
    this.#committed = database.separate(2)
    const catalog = new Catalog(cradle, this.#committed)
    const ledger = { database, clock, event_bus, repositoryOf, refusals }
    const readCommittedUsage = sharedUsageReader(this.#committed)
    this.#parts = { ...ledger, catalog, readCommittedUsage, group: groupSpender(ledger) }
  }

  /** Prices a cart with the given codes and every automatic promotion. Records nothing. */
  evaluate(input: EvaluateInput): Promise<Evaluation> {
    return evaluate(this.#parts, input)
  }

  /** Prices a cart and takes its budgets. A refusal is a `MedusaError` with the evaluation in its `details`. */
  redeem(input: RedeemInput): Promise<RedemptionResult<CartRedemption>> {
    return redeem(this.#parts, input)
  }

  /** Never fails for budget. A hold that has run out or was canceled is a `conflict`. */
  confirmRedemption(id: string): Promise<RedemptionResult> {
    return confirm(this.#parts, id)
  }

  /** Gives back exactly what was taken. One that is canceled or expired already is left as it is. */
  cancelRedemption(id: string): Promise<RedemptionResult> {
    return cancel(this.#parts, id)
  }

  computeActions(
    codes: readonly string[],
    context: ComputeActionContext,
    options: ComputeActionOptions = {},
  ): Promise<ComputedAction[]> {
    return computeActions(this.#parts, codes, context, options)
  }

  /** Takes budgets for amounts that `computeActions` gave. With `context.reference` it may be repeated. */
  async registerUsage(actions: readonly UsageAction[], context: UsageContext = {}): Promise<void> {
    await registerUsage(this.#parts, readRegistration(actions, context))
  }

  /** Cancels what stands under `context.reference`; without one, one registration of these actions and context. */
  async revertUsage(actions: readonly UsageAction[], context: UsageContext = {}): Promise<void> {
    const { reference, requestHash } = readRegistration(actions, context)
    await cancelMatching(this.#parts, reference, requestHash)
  }

  /** Enters what another system had counted. Given again, a figure replaces the earlier one. */
  recordOpeningUsage(usages: readonly OpeningUsage[]): Promise<void> {
    return recordOpeningUsage(this.#parts, usages)
  }

  /** Recounts every counter from the ledger's entries. */
  verifyLedger(): Promise<LedgerReport> {
    return verifyLedger(this.#parts.database)
  }

  listCampaignUsages(campaignId: string, query: UsageQuery = {}): Promise<{ usages: BudgetUsage[]; count: number }> {
    return listUsages(this.#parts, campaignId, query)
  }

  /** @internal */
  reportDiscountsByDay(query: DiscountsQuery): Promise<DailyDiscount[]> {
    return discountsByDay(this.#parts, query)
  }

  /** @internal */
  reportBudgetsNearLimit(count: number): Promise<BudgetStanding[]> {
    return budgetsNearLimit(this.#parts, count)
  }

  /** @internal */
  describeIndex(): Promise<IndexDetails> {
    return this.#parts.catalog.automatic.details()
  }

  /** @internal */
  rebuildIndex(): Promise<void> {
    return this.#parts.catalog.rebuildEverywhere()
  }

  /** @internal */
  onApplicationStart(): void {
    const { logger, configModule } = this.#cradle
    const keepUp = (work: () => Promise<unknown>, failure: string): void => {
      const onError = (err: unknown): void => logger[isDatabaseUnavailable(err) ? "debug" : "error"]({ err }, failure)
      this.#upkeep.use(repeat(UPKEEP_MILLISECONDS, work, onError))
    }
    keepUp(() => expireOverdueHolds(this.#parts), "Holds could not be expired")
    // So that the first cart need not wait for the index. A worker builds it only if it prices.
    if (configModule.workerMode === "worker") return
    keepUp(async () => this.#parts.catalog.automatic.catchUp(), "The promotion index could not be updated")
  }

  /** @internal */
  async [Symbol.asyncDispose](): Promise<void> {
    // Closed first, which cuts a long load of the index short.
    await this.#committed[Symbol.asyncDispose]()
    await this.#upkeep[Symbol.asyncDispose]()
  }
}
