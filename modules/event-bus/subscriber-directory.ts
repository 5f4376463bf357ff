import { randomUUID } from "node:crypto"
import type { ChangeFeed } from "../../framework/changes/change-feed.js"
import type { Database } from "../../framework/database/database.js"
import type { Interest } from "./local-subscribers.js"

export type InterestsByEvent = ReadonlyMap<string, readonly Interest[]>

const TOPIC = "event_subscription"

const OTHERS_INTERESTS = `
  select distinct event_name as "eventName", subscriber_id as "subscriberId"
  from event_subscription where process_id <> $1`

const REPLACE_OWN_ROWS = `
  with own as (
    select * from unnest($2::text[], $3::text[]) own (event_name, subscriber_id)
  ), removed as (
    delete from event_subscription
    where process_id = $1 and (event_name, subscriber_id) not in (select * from own) returning 1
  ), kept as (
    insert into event_subscription (process_id, event_name, subscriber_id, seen_at) select $1, *, now() from own
    on conflict (process_id, event_name, subscriber_id) do update set seen_at = now()
    returning xmax = 0 as is_new
  )
  select exists (select from removed) or exists (select from kept where is_new) as changed`

/**
 * Who subscribes to what, across all processes. Rows outlive their process, so events are still stored
 * for a worker that is down.
 */
export class SubscriberDirectory {
  readonly #processId = randomUUID()
  readonly #database: Database
  readonly #changeFeed: ChangeFeed
  #cached: InterestsByEvent | undefined
  #changeCount = 0

  constructor(database: Database, changeFeed: ChangeFeed) {
    this.#database = database
    this.#changeFeed = changeFeed
    changeFeed.subscribe(TOPIC, () => {
      this.#cached = undefined
      this.#changeCount++
    })
  }

  get cached(): InterestsByEvent | undefined {
    return this.#changeFeed.isFresh ? this.#cached : undefined
  }

  /**
   * The subscribers of other processes. FeedCache would read again in every transaction; no caller's
   * transaction writes these rows, so this need not.
   */
  async load(): Promise<InterestsByEvent> {
    const changeCount = this.#changeCount
    const byEvent = new Map<string, Interest[]>()
    const rows = await this.#database.query<Interest>(OTHERS_INTERESTS, [this.#processId])
    for (const interest of rows) byEvent.set(interest.eventName, [...(byEvent.get(interest.eventName) ?? []), interest])
    if (changeCount === this.#changeCount) this.#cached = byEvent
    return byEvent
  }

  /** Records this process's subscribers, and that they are still there. */
  async announce(interests: readonly Interest[]): Promise<void> {
    await this.#database.transaction(async () => {
      const [result] = await this.#database.query<{ changed: boolean }>(REPLACE_OWN_ROWS, [
        this.#processId,
        interests.map((interest) => interest.eventName),
        interests.map((interest) => interest.subscriberId),
      ])
      if (result?.changed) await this.#changeFeed.publish(TOPIC, null)
    })
  }

  async forgetUnseenFor(seconds: number): Promise<void> {
    await this.#database.transaction(async () => {
      const forgotten = await this.#database.query(
        "delete from event_subscription where process_id <> $1 and seen_at < now() - make_interval(secs => $2) returning 1",
        [this.#processId, seconds],
      )
      if (forgotten.length > 0) await this.#changeFeed.publish(TOPIC, null)
    })
  }
}
