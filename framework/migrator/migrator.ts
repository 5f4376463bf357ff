import type pg from "pg"
import type { MedusaContainer } from "../container/container.js"
import { messageOf, SetupError } from "../errors.js"
import type { LinkDefinition } from "../links/define-link.js"
import type { Logger } from "../logger.js"
import { importFile } from "../project/import-file.js"
import { connectTo } from "./connect.js"
import { readHistory, type StepKind } from "./history.js"
import { pendingLinks, updateLinkTable } from "./link-tables.js"
import type { Direction } from "./runner.js"
import { labelOf, refuseNewerDatabase, statusOf, type MigrationSet, type SetStatus, type Step } from "./status.js"
import { takeTurn } from "./turn.js"

const PROGRESS_SECONDS = 10

/** What the default export of a migration script, or of a file given to `exec`, is called with. */
export interface ExecArgs {
  container: MedusaContainer
  args: string[]
}

export async function runScriptFile(file: string, args: ExecArgs): Promise<void> {
  const script = (await importFile(file)).default
  if (typeof script !== "function") throw new SetupError(`${file} must export a function as its default.`)
  await (script as (args: ExecArgs) => unknown)(args)
}

/** The right to change a database's schema. Others wait in `open` until it is disposed. */
export class Migrator implements AsyncDisposable {
  private constructor(
    readonly client: pg.Client,
    private readonly url: string,
    private readonly logger: Logger,
  ) {}

  static async open(url: string, logger: Logger): Promise<Migrator> {
    const client = await connectTo(url)
    try {
      await takeTurn(client, logger)
    } catch (error) {
      await client.end()
      throw error
    }
    return new Migrator(client, url, logger)
  }

  /** Applies what is pending, set by set, and returns it. */
  async up(sets: MigrationSet[]): Promise<Step[]> {
    const statuses = await this.#status("migration", sets)
    refuseNewerDatabase(statuses)
    return this.#run(
      statuses.flatMap((status) => status.pending),
      "up",
    )
  }

  /** Undoes the last `count` migrations of each set, and returns them. */
  async down(sets: MigrationSet[], count: number): Promise<Step[]> {
    const statuses = await this.#status("migration", sets)
    refuseNewerDatabase(statuses)
    return this.#run(
      statuses.flatMap((status) => status.applied.toReversed().slice(0, count)),
      "down",
    )
  }

  /** Returns how many link tables were made or changed. */
  async updateLinks(links: LinkDefinition[]): Promise<number> {
    const pending = pendingLinks(links, await readHistory(this.client))
    for (const link of pending) {
      await updateLinkTable(this.client, link)
      this.logger.info(`Updated the link table ${link.table}`)
    }
    return pending.length
  }

  async pendingScripts(sets: MigrationSet[]): Promise<Step[]> {
    return (await this.#status("script", sets)).flatMap((status) => status.pending)
  }

  /** A script may reach outside the database, so it gets no transaction. It runs again until it succeeds. */
  async runScript(step: Step, container: MedusaContainer): Promise<void> {
    using _progress = this.#reportWhileRunning(step)
    await runScriptFile(step.file, { container, args: [] }).catch((cause: unknown) => {
      throw new SetupError(`The script ${labelOf(step)} failed, and will run again: ${messageOf(cause)}`, { cause })
    })
    const record = "insert into migration_history (kind, set_name, name) values ($1, $2, $3)"
    await this.client.query(record, [step.kind, step.set, step.name])
    this.logger.info(`Ran the script ${labelOf(step)}`)
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.client.end()
  }

  #reportWhileRunning(step: Step): Disposable {
    let seconds = 0
    const report = (): void =>
      this.logger.info(`Still running ${labelOf(step)} after ${(seconds += PROGRESS_SECONDS)} s`)
    return setInterval(report, PROGRESS_SECONDS * 1000)
  }

  async #status(kind: StepKind, sets: MigrationSet[]): Promise<SetStatus[]> {
    return statusOf(kind, sets, await readHistory(this.client))
  }

  async #run(steps: Step[], direction: Direction): Promise<Step[]> {
    if (steps.length === 0) return steps
    const { MigrationRunner } = await import("./runner.js")
    await using runner = new MigrationRunner(this.url)
    // All are loaded first, so a file that is broken stops the run before it changes anything.
    const loaded = []
    for (const step of steps) loaded.push({ step, migration: await runner.load(step) })
    for (const { step, migration } of loaded) {
      using _progress = this.#reportWhileRunning(step)
      await runner.run(step, migration, direction)
      this.logger.info(`${direction === "up" ? "Applied" : "Rolled back"} ${labelOf(step)}`)
    }
    return steps
  }
}
