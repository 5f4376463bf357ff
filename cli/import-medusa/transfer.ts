import { MedusaError, type Database } from "../../framework/index.js"
import { digestOf, History } from "./history.js"
import type { Crossing, Kind, SourceRecord } from "./kind.js"

export interface Mention {
  id: string
  name: string
  text: string
}

export interface Tally {
  noun: string
  added: number
  updated: number
  unchanged: number
  removed: number
  refused: Mention[]
  remarks: Mention[]
}

type Record = SourceRecord<unknown>

const IDS_PER_BATCH = 10_000
const REFUSALS = new Set(["invalid_data", "not_allowed", "not_found"])

/** Brings one kind of record in step with Medusa, inside the ambient transaction. */
export class Transfer {
  readonly tally: Tally
  readonly #database: Database
  readonly #history: History

  constructor(
    private readonly crossing: Crossing,
    private readonly kind: Kind,
    shopId: string,
  ) {
    this.tally = { noun: kind.noun, added: 0, updated: 0, unchanged: 0, removed: 0, refused: [], remarks: [] }
    this.#database = crossing.container.resolve("database")
    this.#history = new History(this.#database, shopId, kind.key)
  }

  async run(onProgress: (done: number) => void): Promise<void> {
    const { medusa } = this.crossing
    const { select, batchSize } = this.kind
    // Removals come first, to free their codes and emails. The last super admin can go only once another has come.
    const gone = await this.#history.missingFrom(() =>
      medusa.batches(`select id from (${select}) living`, IDS_PER_BATCH),
    )
    const postponed: string[] = []
    for (let start = 0; start < gone.length; start += batchSize) {
      await this.#remove(gone.slice(start, start + batchSize), (id) => postponed.push(id))
    }
    let done = 0
    for await (const records of medusa.batches<Record>(select, batchSize)) {
      await this.#bring(records)
      onProgress((done += records.length))
    }
    await this.#remove(postponed, (id, { message }) => {
      this.tally.refused.push({ id, name: id, text: `Medusa has deleted it, but it stays here. ${message}` })
    })
  }

  async #bring(all: Record[]): Promise<void> {
    const digests = await this.#history.digestsOf(await this.#withOwners(all.map(({ id }) => id)))
    const records = all.filter(({ id }) => digests.has(id))
    const added = records.filter(({ id }) => digests.get(id) === null)
    const changed = records.filter((record) => ![null, digestOf(record)].includes(digests.get(record.id) ?? null))
    this.tally.unchanged += records.length - added.length - changed.length

    const updated = await this.#write(changed, "update", ({ type, message }) =>
      type === "not_found"
        ? "It has changed in Medusa, but was deleted here."
        : `${message} It stays as it was last brought.`,
    )
    const created = await this.#write(added, "create", ({ message }) => message)
    this.tally.updated += updated
    this.tally.added += created
  }

  async #write(
    records: Record[],
    how: "create" | "update",
    explain: (refusal: MedusaError) => string,
  ): Promise<number> {
    const written = await this.#allButRefused(
      records,
      (some) => this.kind[how](some),
      ({ id, name }, refusal) => this.tally.refused.push({ id, name, text: explain(refusal) }),
    )
    if (written.length === 0) return 0
    await this.#history.remember(written)
    for (const { id, name, remark } of written) if (remark) this.tally.remarks.push({ id, name, text: remark })
    const resource = this.kind.auditedAs
    if (resource !== undefined) {
      const changes = written.map(({ id, data }) => ({ id, before: null, after: data as object }))
      const audit = this.crossing.container.resolve("audit", { allowUnregistered: true })
      await audit?.record({ resource, action: "import", changes })
    }
    return written.length
  }

  async #remove(ids: string[], onRefusal: (id: string, refusal: MedusaError) => void): Promise<void> {
    if (ids.length === 0) return
    const removed = await this.#allButRefused(
      ids,
      async (some) => this.kind.remove(await this.#withOwners(some)),
      onRefusal,
    )
    await this.#history.forget(removed)
    this.tally.removed += removed.length
  }

  async #withOwners(ids: string[]): Promise<string[]> {
    return (await this.kind.withOwners?.(ids)) ?? ids
  }

  /** Writes the items together. If that is refused, it halves them until it has found each one at fault. */
  async #allButRefused<Item>(
    items: Item[],
    write: (items: Item[]) => Promise<unknown>,
    onRefusal: (item: Item, refusal: MedusaError) => void,
  ): Promise<Item[]> {
    const [first] = items
    if (first === undefined) return []
    try {
      await this.#database.savepoint(() => write(items))
      return items
    } catch (error) {
      if (!(error instanceof MedusaError && REFUSALS.has(error.type))) throw error
      if (items.length === 1) {
        onRefusal(first, error)
        return []
      }
    }
    const middle = Math.ceil(items.length / 2)
    const earlier = await this.#allButRefused(items.slice(0, middle), write, onRefusal)
    return [...earlier, ...(await this.#allButRefused(items.slice(middle), write, onRefusal))]
  }
}
