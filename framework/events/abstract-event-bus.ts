import { SetupError } from "../errors.js"
import type { JobQueue } from "../jobs/job-queue.js"
import type { EmitData, EmitOptions, Event, Subscriber, SubscriberContext, Subscription } from "./event-bus.js"
import { checkName, emissionsOf, eventOf } from "./outgoing-events.js"

/** An event whose transaction has committed. `eventName` repeats `name`. */
export interface CommittedEvent<Data = unknown> extends Event<Data> {
  eventName: string
  options: EmitOptions
}

const HAND_OVER = "hand-over-event"
/** The most that the queue allows. With its backoff, that is longer than any outage. */
const HAND_OVER_ATTEMPTS = 32_767

/**
 * The base of a project's own event bus. Callers' events are stored in their transaction as ever, and a
 * worker passes each to the subclass's `emit` after the commit, until that succeeds.
 */
export abstract class AbstractEventBusModuleService {
  /** The handlers of each event name, in the order in which they subscribed. */
  protected readonly eventToSubscribersMap = new Map<string, Subscriber[]>()

  constructor(cradle: object, _options?: unknown) {
    const queue = (cradle as { job_queue?: JobQueue } | undefined)?.job_queue
    if (!queue) throw new SetupError(`${new.target.name} must pass its constructor's arguments to super().`)
    const send = this.emit.bind(this)
    queue.handle<CommittedEvent>(HAND_OVER, (event) => send([event]))

    const store = async (first: string | readonly EmitData[], data?: unknown, options?: EmitOptions): Promise<void> => {
      const jobs = emissionsOf(first, data, options).map((emission) => ({
        name: HAND_OVER,
        payload: { ...eventOf(emission), eventName: emission.name, options: emission.options ?? {} },
        delaySeconds: emission.options?.delay ?? 0,
        maxAttempts: HAND_OVER_ATTEMPTS,
      }))
      await queue.enqueue(jobs)
    }
    Object.defineProperty(this, "emit", { value: store })
  }

  /** Sends committed events to the messaging system. */
  abstract emit(events: CommittedEvent[]): Promise<void>

  subscribe<Data = unknown>(name: string, subscriber: Subscriber<Data>, context?: SubscriberContext): Subscription {
    checkName("An event's name", name)
    this.eventToSubscribersMap.set(name, [...(this.eventToSubscribersMap.get(name) ?? []), subscriber as Subscriber])
    return {
      ready: Promise.resolve(),
      [Symbol.asyncDispose]: () => {
        this.unsubscribe(name, subscriber, context)
        return Promise.resolve()
      },
    }
  }

  unsubscribe<Data = unknown>(name: string, subscriber: Subscriber<Data>, _context?: SubscriberContext): void {
    const others = this.eventToSubscribersMap.get(name)?.filter((other) => other !== subscriber) ?? []
    if (others.length > 0) this.eventToSubscribersMap.set(name, others)
    else this.eventToSubscribersMap.delete(name)
  }
}
