import type { Clearing } from "./providers/provider.js"

const MAX_MANUAL = 100_000

/** What a provider must clear before it may be read again. */
export class Debts {
  readonly #keys = new Set<string>()
  readonly #tags = new Set<string>()
  readonly #changedTags = new Set<string>()
  /** Undefined once there is a debt that another instance's clearing would not settle. */
  #changeIds: Set<string> | undefined = new Set()

  get isEmpty(): boolean {
    return this.#keys.size + this.#tags.size + this.#changedTags.size === 0
  }

  get isFull(): boolean {
    return this.#keys.size + this.#tags.size >= MAX_MANUAL
  }

  add({ key, tags = [], options, changeIds }: Clearing): void {
    if (key !== undefined) this.#keys.add(key)
    for (const tag of tags) (options?.autoInvalidate ? this.#changedTags : this.#tags).add(tag)
    if (!options?.autoInvalidate) return
    if (!changeIds) this.#changeIds = undefined
    for (const id of changeIds ?? []) this.#changeIds?.add(id)
  }

  /** Empties it. */
  take(): Clearing[] {
    const clearings: Clearing[] = [...this.#keys].map((key) => ({ key }))
    if (this.#tags.size > 0) clearings.push({ tags: [...this.#tags] })
    if (this.#changedTags.size > 0) {
      const changeIds = this.#changeIds && [...this.#changeIds]
      clearings.push({ tags: [...this.#changedTags], options: { autoInvalidate: true }, changeIds })
    }
    for (const set of [this.#keys, this.#tags, this.#changedTags]) set.clear()
    this.#changeIds = new Set()
    return clearings
  }
}
