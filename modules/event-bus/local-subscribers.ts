import { createHash } from "node:crypto"
import { invalidData } from "../../framework/errors.js"
import type { Subscriber } from "../../framework/events/event-bus.js"

/** A subscriber's interest in one event name, or in all with `*`. */
export interface Interest {
  eventName: string
  subscriberId: string
}

export interface LocalSubscriber extends Interest {
  handler: Subscriber
}

export function digestOf(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 24)
}

/** The subscribers of this process. */
export class LocalSubscribers {
  readonly #byEvent = new Map<string, Map<string, LocalSubscriber>>()

  add(eventName: string, handler: Subscriber, givenId: string | undefined): LocalSubscriber {
    const byId = this.#byEvent.get(eventName) ?? new Map<string, LocalSubscriber>()
    if (givenId !== undefined && byId.has(givenId)) {
      throw invalidData(`The subscriber "${givenId}" already subscribes to "${eventName}".`)
    }
    const subscriber = { eventName, handler, subscriberId: givenId ?? idFromCode(handler, byId) }
    this.#byEvent.set(eventName, byId.set(subscriber.subscriberId, subscriber))
    return subscriber
  }

  /** False if it had been removed before. */
  remove(subscriber: LocalSubscriber): boolean {
    const byId = this.#byEvent.get(subscriber.eventName)
    if (byId?.get(subscriber.subscriberId) !== subscriber) return false
    byId.delete(subscriber.subscriberId)
    if (byId.size === 0) this.#byEvent.delete(subscriber.eventName)
    return true
  }

  of(eventName: string): LocalSubscriber[] {
    return [...(this.#byEvent.get(eventName)?.values() ?? [])]
  }

  all(): LocalSubscriber[] {
    return [...this.#byEvent.keys()].flatMap((eventName) => this.of(eventName))
  }
}

/** Instances that run the same code then agree on the id, and share the events instead of each getting all. */
function idFromCode(handler: Subscriber, taken: ReadonlyMap<string, unknown>): string {
  const stem = `function:${digestOf(handler.toString())}`
  let copy = 1
  while (taken.has(`${stem}:${copy}`)) copy++
  return `${stem}:${copy}`
}
