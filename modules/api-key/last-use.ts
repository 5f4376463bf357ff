import { repeat, type ModuleDependencies } from "../../framework/index.js"
import { keyMemory } from "./key-memory.js"

const FLUSH_MILLISECONDS = 1000
const QUIET_MILLISECONDS = 60_000

// Locked in id order, like every other write of several keys. Not announced: no cache depends on the column.
const WRITE_USES = `
  update api_key set last_used_at = greatest(last_used_at, used.at)
  from (select id, at from api_key join unnest($1::text[], $2::timestamptz[]) as given (id, at) using (id)
        order by id for no key update of api_key) used
  where api_key.id = used.id`

/** Writes `last_used_at` in the background, at most once a minute for a key. */
export class LastUse implements AsyncDisposable {
  readonly #notedAt = keyMemory<number>()
  readonly #unwritten = new Map<string, Date>()
  readonly #dependencies: ModuleDependencies
  #flushing: AsyncDisposable | undefined

  constructor(dependencies: ModuleDependencies) {
    this.#dependencies = dependencies
  }

  note(id: string): void {
    const now = this.#dependencies.clock.now()
    if (now.getTime() - (this.#notedAt.get(id) ?? -Infinity) < QUIET_MILLISECONDS) return
    this.#notedAt.set(id, now.getTime())
    this.#unwritten.set(id, now)
    this.#flushing ??= repeat(FLUSH_MILLISECONDS, () => this.#flush(), this.#report)
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#flushing?.[Symbol.asyncDispose]()
    await this.#flush().catch(this.#report)
  }

  async #flush(): Promise<void> {
    const uses = new Map(this.#unwritten)
    if (uses.size === 0) return
    await this.#dependencies.database.query(WRITE_USES, [[...uses.keys()], [...uses.values()]])
    for (const [id, at] of uses) if (this.#unwritten.get(id) === at) this.#unwritten.delete(id)
  }

  readonly #report = (err: unknown): void => {
    this.#dependencies.logger.debug({ err }, "The last use of some API keys could not be written")
  }
}
