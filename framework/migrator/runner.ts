import type { Configuration } from "@mikro-orm/core"
import type { Knex, PostgreSqlDriver } from "@mikro-orm/postgresql"
import type pg from "pg"
import { messageOf, SetupError } from "../errors.js"
import { importFile } from "../project/import-file.js"
import { NO_TIMEOUTS } from "./connect.js"
import type { Migration } from "./migration.js"
import { bareOrmConfig } from "./orm-config.js"
import { labelOf, type Step } from "./status.js"

export type Direction = "up" | "down"
type MigrationClass = new (driver: PostgreSqlDriver, config: Configuration) => Migration

interface ConnectionSource {
  acquireConnection(): Promise<pg.Client>
  releaseConnection(connection: pg.Client): Promise<void>
}

const RECORD = {
  up: "insert into migration_history (kind, set_name, name) values (?, ?, ?) on conflict do nothing",
  down: "delete from migration_history where kind = ? and set_name = ? and name = ?",
}

function isMigrationClass(value: unknown): value is MigrationClass {
  const prototype = (typeof value === "function" ? value.prototype : undefined) as Partial<Migration> | undefined
  return typeof prototype?.up === "function" && typeof prototype.getQueries === "function"
}

/** Runs single migrations. */
export class MigrationRunner implements AsyncDisposable {
  readonly #config: Configuration<PostgreSqlDriver>
  readonly #knex: Knex

  constructor(url: string) {
    this.#config = bareOrmConfig(url)
    this.#knex = this.#config.getDriver().getConnection().getKnex()
  }

  async load(step: Step): Promise<Migration> {
    const classes = new Set(Object.values(await importFile(step.file)).filter(isMigrationClass))
    const [Class] = classes
    if (!Class || classes.size > 1) throw new SetupError(`${step.file} must export one class that extends Migration.`)
    return new Class(this.#config.getDriver(), this.#config)
  }

  async run(step: Step, migration: Migration, direction: Direction): Promise<void> {
    const record = async (session: Knex): Promise<boolean> =>
      (await session.raw<{ rowCount: number }>(RECORD[direction], [step.kind, step.set, step.name])).rowCount > 0
    try {
      if (!migration.isTransactional()) {
        await this.#execute(migration, direction, this.#knex)
        await record(this.#knex)
        return
      }
      await this.#knex.transaction(async (transaction) => {
        migration.setTransactionContext(transaction)
        // First, so that it waits for the commit that a killed migrator may still have on its way.
        if (await record(transaction)) await this.#execute(migration, direction, transaction)
      })
    } catch (cause) {
      const what = direction === "up" ? "The migration" : "The rollback of"
      const outcome = migration.isTransactional() ? "and changed nothing" : "outside a transaction"
      throw new SetupError(`${what} ${labelOf(step)} failed ${outcome}: ${messageOf(cause)}`, { cause })
    }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#knex.destroy()
  }

  async #execute(migration: Migration, direction: Direction, session: Knex): Promise<void> {
    // knex takes every question mark for a parameter, even one in a default value, so the SQL goes past it.
    const pool = session.client as ConnectionSource
    const connection = await pool.acquireConnection()
    try {
      await connection.query(NO_TIMEOUTS)
      await migration[direction]()
      for (const sql of migration.getQueries()) await connection.query(typeof sql === "string" ? sql : sql.toQuery())
      // If the migration caught an SQL error, the commit would silently roll back. This fails instead.
      await connection.query("select")
    } finally {
      await pool.releaseConnection(connection)
    }
  }
}
