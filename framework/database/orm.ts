import { MikroORM } from "@mikro-orm/core"
import {
  PostgreSqlConnection,
  PostgreSqlDriver,
  type Configuration,
  type DriverException,
  type EntitySchema,
  type Knex,
} from "@mikro-orm/postgresql"
import type { Database } from "./database.js"

/** The one ORM instance at run time. It has no pool: its statements join the database's ambient transaction. */
export function createOrm(database: Database, entities: EntitySchema[]): MikroORM {
  class AmbientConnection extends PostgreSqlConnection {
    override async execute<Result>(
      query: string | Knex.QueryBuilder | Knex.Raw,
      params: unknown[] = [],
      method: "all" | "get" | "run" = "all",
    ): Promise<Result> {
      const { sql, bindings } = typeof query === "string" ? { sql: query, bindings: params } : query.toSQL()
      return this.transformRawResult<Result>(await database.execute(this.platform.formatQuery(sql, bindings)), method)
    }

    override transactional<Result>(work: (context: Knex.Transaction) => Promise<Result>): Promise<Result> {
      return database.savepoint(() => work(undefined as never))
    }

    override begin(): Promise<never> {
      return Promise.reject(new Error("Use manager.transactional() or database.transaction() to start a transaction."))
    }

    override getKnexOptions(client: string): Knex.Config {
      return { client }
    }
  }

  class AmbientDriver extends PostgreSqlDriver {
    constructor(config: Configuration) {
      super(config)
      Object.assign(this, { connection: new AmbientConnection(config) })
    }

    /** The ORM's own exceptions drop their cause, and quote the row's values in their message. */
    override convertException(error: Error): DriverException {
      // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- the ORM only rethrows it
      return error
    }
  }

  return MikroORM.initSync({
    driver: AmbientDriver,
    dbName: "ambient",
    entities,
    connect: false,
    discovery: { warnWhenNoEntities: false },
  })
}
