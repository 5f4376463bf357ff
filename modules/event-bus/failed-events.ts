import type { Clock } from "../../framework/clock.js"
import type { Database } from "../../framework/database/database.js"
import { generateId } from "../../framework/ids.js"
import type { JobQueue } from "../../framework/jobs/job-queue.js"
import { type Delivery, jobOf } from "./delivery.js"

export interface FailedEventSelector {
  id?: string | undefined
  name?: string | undefined
  subscriber_id?: string | undefined
}

const MAX_ERROR_LENGTH = 2000
const BATCH_SIZE = 500

const RECORD = `
  insert into failed_event (id, event_id, name, subscribed_name, subscriber_id, data_json, attempts, error, created_at, updated_at)
  select *, $8::text, $9::timestamptz, $9::timestamptz
  from unnest($1::text[], $2::text[], $3::text[], $4::text[], $5::text[], $6::text[], $7::int[])
  on conflict do nothing`

const TAKE_DELIVERABLE = `
  delete from failed_event where id in (
    select id from failed_event failed
    where ($1::text is null or id = $1) and ($2::text is null or name = $2) and ($3::text is null or subscriber_id = $3)
      and id <= $4
      and exists (
        select from event_subscription where event_name = failed.subscribed_name and subscriber_id = failed.subscriber_id
      )
    order by id limit ${BATCH_SIZE} for update
  ) returning event_id, name, subscribed_name, subscriber_id, data_json`

type TakenRow = Record<"event_id" | "name" | "subscribed_name" | "subscriber_id" | "data_json", string>

/** Written by hand, because a generated write would emit an event, which could fail in its turn. */
export class FailedEvents {
  readonly #database: Database
  readonly #queue: JobQueue
  readonly #clock: Clock

  constructor(database: Database, queue: JobQueue, clock: Clock) {
    this.#database = database
    this.#queue = queue
    this.#clock = clock
  }

  async record(deliveries: readonly Delivery[], error: string): Promise<void> {
    if (deliveries.length === 0) return
    await this.#database.query(RECORD, [
      deliveries.map(() => generateId("fevt")),
      deliveries.map(({ event }) => event.id),
      deliveries.map(({ event }) => event.name),
      deliveries.map(({ eventName }) => eventName),
      deliveries.map(({ subscriberId }) => subscriberId),
      deliveries.map(({ event }) => JSON.stringify(event.data)),
      deliveries.map(({ failures }) => failures),
      error.slice(0, MAX_ERROR_LENGTH).replaceAll("\0", "\uFFFD"),
      this.#clock.now(),
    ])
  }

  /** Puts the matching events whose subscriber still exists back in the queue, and counts them. */
  async retry({ id, name, subscriber_id }: FailedEventSelector): Promise<number> {
    // Events that fail again while this runs get later ids, and are left for another time.
    const [last] = await this.#database.query<{ id: string | null }>("select max(id) as id from failed_event", [])
    let total = 0
    for (let count = BATCH_SIZE; count === BATCH_SIZE; total += count) {
      count = await this.#database.transaction(async () => {
        const rows = await this.#database.query<TakenRow>(TAKE_DELIVERABLE, [id, name, subscriber_id, last?.id])
        await this.#queue.enqueue(rows.map((row) => jobOf(deliveryOf(row))))
        return rows.length
      })
    }
    return total
  }

  async delete(id: string): Promise<void> {
    await this.#database.query("delete from failed_event where id = $1", [id])
  }
}

function deliveryOf(row: TakenRow): Delivery {
  const event = { id: row.event_id, name: row.name, data: JSON.parse(row.data_json) as unknown }
  return { event, eventName: row.subscribed_name, subscriberId: row.subscriber_id, failures: 0 }
}
