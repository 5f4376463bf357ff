import { setTimeout as sleep } from "node:timers/promises"
import type pg from "pg"
import type { Logger } from "../logger.js"
import { CREATE_HISTORY } from "./history.js"

const TRY_LOCK = "select where pg_try_advisory_lock(hashtextextended('medusa-like:migrator', 0))"

/** Waits until `client` is the only migrator. Its turn ends with its connection. */
export async function takeTurn(client: pg.Client, logger: Logger): Promise<void> {
  // A blocking wait would hold a snapshot, and deadlock with another migrator's `create index concurrently`.
  for (let tries = 0; (await client.query(TRY_LOCK)).rowCount === 0; tries++) {
    if (tries === 0) logger.info("Waiting for another migrator to finish")
    await sleep(100)
  }
  await client.query(CREATE_HISTORY)
}
