import { LRUCache } from "lru-cache"
import type { ChangeFeed } from "../../../framework/changes/change-feed.js"
import type { Database } from "../../../framework/database/database.js"
import type { UniqueCode } from "../pricing/candidate.js"
import { codeKeyOf, trimCode } from "../pricing/code-key.js"
import type { GivenCode } from "../pricing/quote.js"
import type { Terms } from "../pricing/terms.js"
import { epochOf, loadTerms, VERSION, versionOf } from "./load-terms.js"
import { TOPICS } from "./topics.js"

interface Match {
  key: string
  id: string
  version: string
  unique_code: UniqueCode | null
  /** False in a transaction that has written, where a read may show what is later rolled back. */
  is_committed: boolean
}

// The keys come as JSON so that the plan does not depend on their number, and is made once.
const MATCHES = `
  select key, found.*, pg_current_xact_id_if_assigned() is null as is_committed
  from json_array_elements_text($1) key, lateral (
    select promotion.id, ${VERSION} as version, case when not given.is_own then json_build_object(
      'code', given.code, 'code_key', given.code_key, 'limit', given."limit",
      'customer_email', given.customer_email, 'expires_at', ${epochOf("given.expires_at")}) end as unique_code
    from promotion_code given join promotion on promotion.id = given.promotion_id
    where given.code_key = key and given.deleted_at is null and promotion.deleted_at is null
    limit 1) found`

const MAX_PROMOTIONS = 10_000
/** Counted in rule values, of which one promotion may have tens of thousands. */
const MAX_WEIGHT = 500_000

/** Finds promotions by code. Unique and unknown codes are looked up every time, so they cannot crowd out the rest. */
export class Codes {
  readonly #database: Database
  readonly #changeFeed: ChangeFeed
  readonly #idsByKey = new LRUCache<string, string>({ max: MAX_PROMOTIONS })
  readonly #termsById = new LRUCache<string, Terms>({
    max: MAX_PROMOTIONS,
    maxSize: MAX_WEIGHT,
    sizeCalculation: weightOf,
  })
  /** Lets a load notice that a change overtook it. */
  #changeCount = 0

  constructor({ database, changeFeed }: { database: Database; changeFeed: ChangeFeed }) {
    this.#database = database
    this.#changeFeed = changeFeed
    changeFeed.subscribe(TOPICS.promotion, (ids) => this.#forget(ids))
    changeFeed.subscribe(TOPICS.campaign, () => this.#forget(null))
    changeFeed.subscribe(TOPICS.rebuild, () => this.#forget(null))
  }

  /** One answer for each distinct code, in the order given. */
  async find(codes: readonly string[], trustsCache = true): Promise<GivenCode[]> {
    const found = new Map<string, GivenCode>()
    const usesCache = trustsCache && this.#changeFeed.isFresh && !this.#hasUncommittedEdits()
    for (const code of codes) {
      const key = codeKeyOf(code)
      const terms = usesCache ? this.#cached(key) : undefined
      const typed = trimCode(code)
      if (!found.has(key)) found.set(key, terms ? { typed, terms } : { typed })
    }
    const missing = [...found].filter(([, { terms }]) => !terms).map(([key]) => key)
    for (const { key, terms, uniqueCode } of missing.length > 0 ? await this.#lookUp(missing) : []) {
      found.set(key, { typed: found.get(key)?.typed ?? key, terms, uniqueCode })
    }
    return [...found.values()]
  }

  #hasUncommittedEdits(): boolean {
    return [TOPICS.promotion, TOPICS.campaign].some((topic) => this.#changeFeed.uncommittedKeys(topic).length > 0)
  }

  #cached(key: string): Terms | undefined {
    const terms = this.#termsById.get(this.#idsByKey.get(key) ?? "")
    return terms?.code_key === key ? terms : undefined
  }

  async #lookUp(keys: string[]): Promise<{ key: string; terms: Terms; uniqueCode?: UniqueCode }[]> {
    const changeCount = this.#changeCount
    const matches = await this.#database.query<Match>(MATCHES, [JSON.stringify(keys)])
    const termsById = new Map<string, Terms>()
    for (const { id, version } of matches) {
      const cached = this.#termsById.get(id)
      if (cached && versionOf(cached) === version) termsById.set(id, cached)
    }
    const outdatedIds = matches.map(({ id }) => id).filter((id) => !termsById.has(id))
    for (const terms of await loadTerms(this.#database, outdatedIds)) termsById.set(terms.id, terms)

    return matches.flatMap(({ key, id, unique_code, is_committed }) => {
      const terms = termsById.get(id)
      if (!terms) return []
      if (is_committed && changeCount === this.#changeCount) {
        this.#termsById.set(id, terms)
        this.#idsByKey.set(terms.code_key, id)
      }
      if (terms.code_key === key) return [{ key, terms }]
      return unique_code ? [{ key, terms, uniqueCode: unique_code }] : []
    })
  }

  #forget(ids: readonly string[] | null): void {
    this.#changeCount++
    if (ids === null) this.#termsById.clear()
    else for (const id of ids) this.#termsById.delete(id)
  }
}

function weightOf({ rules, target_rules, buy_rules }: Terms): number {
  return [...rules, ...target_rules, ...buy_rules].reduce(
    (sum, rule) => sum + ("listed" in rule ? rule.listed.size : 1),
    1,
  )
}
