import { randomUUID } from "node:crypto"
import { isDatabaseUnavailable, type ChangeFeed } from "../../framework/index.js"
import type { Clearing } from "./providers/provider.js"

const TOPIC = "caching:clear"

/** Each instance has a memory of its own, so a `clear` on one is repeated on the others. */
export class MemoryRelay {
  readonly #id = randomUUID()
  readonly #changeFeed: ChangeFeed

  /** `onCleared` gets null when it is not known what was cleared. */
  constructor(changeFeed: ChangeFeed, onCleared: (clearing: Clearing | null) => void) {
    this.#changeFeed = changeFeed
    changeFeed.subscribe(TOPIC, (message) => {
      const [sender, json = "null"] = message ?? []
      if (sender !== this.#id) onCleared(JSON.parse(json) as Clearing | null)
    })
  }

  async send(clearing: Clearing): Promise<void> {
    await this.#changeFeed.publish(TOPIC, [this.#id, JSON.stringify(clearing)]).catch((error: unknown) => {
      // The others have lost the feed too, and empty their memory when it is back.
      if (!isDatabaseUnavailable(error)) throw error
    })
  }
}
