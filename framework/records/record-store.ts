import type { MikroORM } from "@mikro-orm/core"
import type { ChangeFeed } from "../changes/change-feed.js"
import type { Clock } from "../clock.js"
import type { Database } from "../database/database.js"
import type { Entity } from "../models/entity.js"

export type RecordKey = string | number
export type WriteKind = "created" | "updated" | "deleted"
export type EmitEvents = (events: { name: string; data: { id: RecordKey } }[]) => Promise<unknown>

/** What every generated write needs. */
export class RecordStore {
  #lastDeletion = 0

  constructor(
    readonly database: Database,
    readonly orm: MikroORM,
    readonly clock: Clock,
    readonly changeFeed: ChangeFeed,
    readonly emit: EmitEvents,
  ) {}

  async announce(entity: Entity, kind: WriteKind, ids: readonly RecordKey[]): Promise<void> {
    if (ids.length === 0) return
    await this.changeFeed.publish(entity.table, ids.map(String))
    await this.emit(ids.map((id) => ({ name: `${entity.name}.${kind}`, data: { id } })))
  }

  /** A restore knows what one soft delete took by its stamp, so no two may share one. */
  nextDeletionStamp(): Date {
    this.#lastDeletion = Math.max(this.clock.now().getTime(), this.#lastDeletion + 1)
    return new Date(this.#lastDeletion)
  }
}
