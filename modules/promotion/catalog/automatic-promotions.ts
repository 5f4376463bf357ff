import type { ChangedKeys, ChangeFeed } from "../../../framework/changes/change-feed.js"
import type { Clock } from "../../../framework/clock.js"
import type { Database } from "../../../framework/database/database.js"
import type { MeasuredCart } from "../pricing/measure-cart.js"
import { RuleIndex } from "../pricing/rule-index.js"
import type { Terms } from "../pricing/terms.js"
import { appliesByItself, listAutomaticVersions, loadTerms, versionOf } from "./load-terms.js"
import { TOPICS } from "./topics.js"

export interface IndexDetails {
  /** Active automatic promotions. */
  size: number
  /** Those with no `in` or `eq` rule, which every cart must be checked against. */
  unconditional: number
  built_at: Date
  updated_at: Date
  age_seconds: number
  /** False while this process compares versions with the database because it cannot hear of changes. */
  is_following_changes: boolean
}

const PAGE_SIZE = 1000
const MAX_PENDING_IDS = 10_000
/** Half of the promised second, which leaves the other half for the comparison and the request. */
const TRUST_COMPARISON_MILLISECONDS = 500

/** The active automatic promotions, compiled and indexed. An edit reloads only what it touched. */
export class AutomaticPromotions {
  readonly #index = new RuleIndex()
  readonly #database: Database
  readonly #changeFeed: ChangeFeed
  readonly #clock: Clock
  readonly #changed = { promotions: new Set<string>(), campaigns: new Set<string>() }
  #mustCompareAll = true
  #comparedAt = -Infinity
  #running: Promise<void> | undefined
  #queued: Promise<void> | undefined
  #builtAt: Date | undefined
  #updatedAt: Date

  /** `database` must be one that no transaction uses, or the index could take in edits that are then rolled back. */
  constructor({ database, changeFeed, clock }: { database: Database; changeFeed: ChangeFeed; clock: Clock }) {
    this.#database = database
    this.#changeFeed = changeFeed
    this.#clock = clock
    this.#updatedAt = clock.now()
    changeFeed.subscribe(TOPICS.promotion, (ids) => this.#note(this.#changed.promotions, ids))
    changeFeed.subscribe(TOPICS.campaign, (ids) => this.#note(this.#changed.campaigns, ids))
  }

  async candidatesFor(cart: MeasuredCart): Promise<Terms[]> {
    await this.catchUp()
    return this.#index.candidatesFor(cart)
  }

  /** Resolves once the index has every change that this process has heard of, or should have. */
  catchUp(): Promise<void> | undefined {
    if (!this.#changeFeed.isFresh && performance.now() - this.#comparedAt > TRUST_COMPARISON_MILLISECONDS) {
      this.#mustCompareAll = true
    }
    if (this.#mustCompareAll || this.#changed.promotions.size + this.#changed.campaigns.size > 0) {
      // A load that is under way may have read too early for these, so one more follows it.
      const start = (): Promise<void> => {
        this.#queued = undefined
        return (this.#running = this.#load().finally(() => (this.#running = undefined)))
      }
      this.#queued ??= (this.#running ?? Promise.resolve()).then(start, start)
    }
    return this.#queued ?? this.#running
  }

  /** Reloads every promotion whatever its version, a page at a time, while carts go on being priced. */
  async rebuild(): Promise<void> {
    const ids = [...this.#index.ids()]
    this.#mustCompareAll = true
    do {
      this.#note(this.#changed.promotions, ids.splice(-PAGE_SIZE))
      await this.catchUp()
    } while (ids.length > 0)
    this.#builtAt = this.#clock.now()
  }

  async details(): Promise<IndexDetails> {
    await this.catchUp()
    const now = this.#clock.now()
    const built_at = this.#builtAt ?? now
    return {
      size: this.#index.size,
      unconditional: this.#index.unconditionalCount,
      built_at,
      updated_at: this.#updatedAt,
      age_seconds: (now.getTime() - built_at.getTime()) / 1000,
      is_following_changes: this.#changeFeed.isFresh,
    }
  }

  #note(pending: Set<string>, ids: ChangedKeys): void {
    if (ids === null || pending.size > MAX_PENDING_IDS) this.#mustCompareAll = true
    else for (const id of ids) pending.add(id)
  }

  async #load(): Promise<void> {
    const [ids, campaignIds] = [new Set(this.#changed.promotions), [...this.#changed.campaigns]]
    const comparesAll = this.#mustCompareAll
    this.#changed.promotions.clear()
    this.#changed.campaigns.clear()
    this.#mustCompareAll = false
    if (comparesAll) this.#comparedAt = performance.now()
    try {
      if (comparesAll || campaignIds.length > 0) {
        for (const id of await this.#findOutdated(comparesAll ? undefined : campaignIds)) ids.add(id)
      }
      await this.#reload([...ids])
      this.#builtAt ??= this.#clock.now()
    } catch (error) {
      this.#mustCompareAll = true
      throw error
    }
  }

  /** Among the promotions of some campaigns, or among all. */
  async #findOutdated(campaignIds: string[] | undefined): Promise<string[]> {
    const stored = await listAutomaticVersions(this.#database, campaignIds)
    const gone = campaignIds ? [] : [...this.#index.ids()].filter((id) => !stored.has(id))
    const isOutdated = (id: string): boolean => {
      const terms = this.#index.get(id)
      return !terms || versionOf(terms) !== stored.get(id)
    }
    return [...gone, ...[...stored.keys()].filter(isOutdated)]
  }

  async #reload(ids: string[]): Promise<void> {
    for (let start = 0; start < ids.length; start += PAGE_SIZE) {
      const page = ids.slice(start, start + PAGE_SIZE)
      const loaded = await loadTerms(this.#database, page)
      for (const id of page) this.#index.delete(id)
      for (const terms of loaded.filter(appliesByItself)) this.#index.set(terms)
      this.#updatedAt = this.#clock.now()
    }
  }
}
