import { invalidData, type MedusaError } from "../../../framework/index.js"
import type { CheckoutDependencies } from "../checkout/price-cart.js"
import { codeRefused } from "../checkout/redeem.js"
import { readUsage } from "../ledger/read-usage.js"
import { type Draft, record } from "../ledger/record.js"
import type { Spending } from "../ledger/spend.js"
import { add, toDecimal, ZERO } from "../money/fraction.js"
import { Allowance } from "../pricing/allowance.js"
import { customerRequired, unavailabilityOf } from "../pricing/availability.js"
import { countsMoney, metersOf, type Payer } from "../pricing/meters.js"
import type { GivenCode } from "../pricing/quote.js"
import { type Refusal, rejectionOf } from "../pricing/refusal.js"
import type { CodeUse, Registration } from "./registration.js"

type Charged = Spending & { use: CodeUse }

/** Records amounts that the caller has priced. Rules are not judged again; status, dates and every limit are. */
export async function registerUsage(dependencies: CheckoutDependencies, registration: Registration): Promise<void> {
  const { reference, requestHash, uses, customer, facts } = registration
  if (uses.length === 0) return
  await record(dependencies, {
    reference,
    requestHash,
    holdSeconds: undefined,
    async draft(attempt, now) {
      const given = await dependencies.catalog.codes.find(
        uses.map(({ code }) => code),
        attempt.trustsCaches,
      )
      const currencyCode = registration.currencyCode ?? impliedCurrency(given)
      const payer = { customer, facts, currencyCode: currencyCode ?? "", time: now.getTime() }
      const charged: Charged[] = []
      for (const [index, use] of uses.entries()) {
        const outcome = chargeFor(use, given[index], payer, charged)
        if ("reason" in outcome) return codeRefused(rejectionOf(use.code, outcome))
        charged.push(outcome)
      }

      const limits = new Map(charged.flatMap(({ meters }) => meters).map((meter) => [meter.key, meter]))
      const limited = [...limits.values()].filter(({ limit }) => limit !== null)
      const allowance = new Allowance(await readUsage(dependencies.database, limited, attempt.overdueId))
      return firstExcess(charged, allowance) ?? draftOf(charged, customer.id, currencyCode)
    },
  })
}

/** The currency that the promotions themselves are in. One is needed as soon as a budget counts money. */
function impliedCurrency(given: readonly GivenCode[]): string | undefined {
  const promotions = given.flatMap(({ terms }) => terms ?? [])
  const budgets = promotions.flatMap(({ campaign }) => campaign?.budget ?? []).filter(countsMoney)
  const [implied] = [...promotions.map(({ method }) => method), ...budgets].flatMap((each) => each.currency_code ?? [])
  if (implied !== undefined || budgets.length === 0) return implied
  throw invalidData("context.currency_code: required, because a budget counts spend in each currency apart.")
}

function chargeFor(use: CodeUse, given: GivenCode | undefined, payer: Payer, earlier: Charged[]): Charged | Refusal {
  if (!given?.terms) return { reason: "not_found" }
  const { terms } = given
  const refusal = unavailabilityOf(given, payer)
  if (refusal) return refusal
  if (earlier.some((other) => other.terms.id === terms.id)) return { reason: "not_combinable" }
  const meters = metersOf(given, payer)
  return meters ? { terms, meters, amount: use.total, use } : customerRequired(given, payer)
}

function firstExcess(charged: readonly Charged[], allowance: Allowance): MedusaError | undefined {
  for (const { meters, amount, use } of charged) {
    const refusal = allowance.refusalOf(meters, amount)
    if (refusal) return codeRefused(rejectionOf(use.code, refusal))
    allowance.charge(meters, amount)
  }
  return undefined
}

function draftOf(charged: Charged[], customerId: string | undefined, currencyCode: string | undefined): Draft {
  const adjustments = charged.flatMap(({ terms: { id: promotion_id, is_tax_inclusive }, use }) =>
    use.actions.map(({ code, item_id, shipping_method_id, amount = 0 }) => {
      return { code, promotion_id, item_id, shipping_method_id, amount, is_tax_inclusive }
    }),
  )
  const fields = {
    customer_id: customerId ?? null,
    currency_code: currencyCode ?? null,
    discount_total: toDecimal(charged.reduce((sum, { amount }) => add(sum, amount), ZERO)),
    tax_total: null,
    total: null,
    adjustments,
    applied: charged.map(({ terms, use }) => ({
      code: use.code,
      promotion_id: terms.id,
      amount: toDecimal(use.total),
    })),
    rejected: [],
  }
  return { fields, spendings: charged }
}
