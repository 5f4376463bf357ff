import { randomUUID } from "node:crypto"
import type { ChangeFeed } from "../../../framework/changes/change-feed.js"
import type { Clock } from "../../../framework/clock.js"
import type { Database } from "../../../framework/database/database.js"
import type { Logger } from "../../../framework/logger.js"
import type { MeasuredCart } from "../pricing/measure-cart.js"
import type { Terms } from "../pricing/terms.js"
import { AutomaticPromotions } from "./automatic-promotions.js"
import { Codes } from "./codes.js"
import { appliesByItself, loadTerms } from "./load-terms.js"
import { TOPICS } from "./topics.js"

interface CatalogDependencies {
  database: Database
  changeFeed: ChangeFeed
  clock: Clock
  logger: Logger
}

/** The promotions that a cart can meet, from memory wherever that is known to be true. */
export class Catalog {
  readonly automatic: AutomaticPromotions
  readonly codes: Codes
  readonly #id = randomUUID()
  readonly #database: Database
  readonly #changeFeed: ChangeFeed

  constructor({ database, changeFeed, clock, logger }: CatalogDependencies, committed: Database) {
    this.automatic = new AutomaticPromotions({ database: committed, changeFeed, clock })
    this.codes = new Codes({ database, changeFeed })
    this.#database = database
    this.#changeFeed = changeFeed
    changeFeed.subscribe(TOPICS.rebuild, (askers) => {
      // No keys means only that the feed has reconnected, and comparing versions answers that.
      if (!askers?.some((asker) => asker !== this.#id)) return
      this.automatic.rebuild().catch((err: unknown) => logger.warn({ err }, "The promotion index was not rebuilt"))
    })
  }

  /** Those of `outdatedIds`, and those that the caller's transaction has edited, are read as it sees them. */
  async automaticFor(cart: MeasuredCart, outdatedIds: readonly string[] = []): Promise<Terms[]> {
    const indexed = await this.automatic.candidatesFor(cart)
    const editedCampaigns = new Set(this.#changeFeed.uncommittedKeys(TOPICS.campaign))
    const rereadIds = new Set([
      ...outdatedIds,
      ...this.#changeFeed.uncommittedKeys(TOPICS.promotion),
      ...indexed.filter(({ campaign }) => campaign && editedCampaigns.has(campaign.id)).map(({ id }) => id),
    ])
    if (rereadIds.size === 0) return indexed
    const reread = await loadTerms(this.#database, [...rereadIds])
    return [...indexed.filter(({ id }) => !rereadIds.has(id)), ...reread.filter(appliesByItself)]
  }

  /** Resolves when this process has rebuilt. The others start to at once. */
  async rebuildEverywhere(): Promise<void> {
    await this.#changeFeed.publish(TOPICS.rebuild, [this.#id])
    await this.automatic.rebuild()
  }
}
