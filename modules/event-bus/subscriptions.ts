import type { Database } from "../../framework/database/database.js"
import type { Subscriber, Subscription } from "../../framework/events/event-bus.js"
import { checkName } from "../../framework/events/outgoing-events.js"
import { invalidData } from "../../framework/errors.js"
import type { JobQueue } from "../../framework/jobs/job-queue.js"
import type { Logger } from "../../framework/logger.js"
import type { Courier } from "./courier.js"
import { type Delivery, jobNameOf } from "./delivery.js"
import { type Interest, type LocalSubscriber, LocalSubscribers } from "./local-subscribers.js"
import type { InterestsByEvent, SubscriberDirectory } from "./subscriber-directory.js"

const EVERY_EVENT = "*"

interface Dependencies {
  database: Database
  logger: Logger
  queue: JobQueue
  directory: SubscriberDirectory
  courier: Courier
}

/** Keeps this process's subscribers, the queue's handlers and the shared directory in step. */
export class Subscriptions {
  readonly #local = new LocalSubscribers()
  readonly #dependencies: Dependencies
  #lastAnnouncement: Promise<void> = Promise.resolve()
  #nextAnnouncement: Promise<void> | undefined
  #hasSubscribed = false

  constructor(dependencies: Dependencies) {
    this.#dependencies = dependencies
  }

  add(eventName: string, handler: Subscriber, subscriberId: string | undefined): Subscription {
    checkName("An event's name", eventName)
    if (subscriberId !== undefined) checkName("A subscriber's id", subscriberId)
    if (typeof handler !== "function") throw invalidData(`The subscriber of "${eventName}" must be a function.`)
    const { queue, courier } = this.#dependencies
    const subscriber = this.#local.add(eventName, handler, subscriberId)
    queue.handle<Delivery>(jobNameOf(subscriber), (delivery, attempt) => courier.deliver(delivery, handler, attempt))
    this.#hasSubscribed = true
    return { ready: this.announce(), [Symbol.asyncDispose]: () => this.#remove(subscriber) }
  }

  remove(eventName: string, handler: Subscriber, subscriberId: string | undefined): void {
    for (const subscriber of this.#local.of(eventName)) {
      const matches =
        subscriberId === undefined ? subscriber.handler === handler : subscriber.subscriberId === subscriberId
      if (matches) void this.#remove(subscriber)
    }
  }

  /** Those, here or elsewhere, who want an event of this name. */
  interestedIn(name: string, elsewhere: InterestsByEvent): Interest[] {
    return (name === EVERY_EVENT ? [name] : [name, EVERY_EVENT]).flatMap((eventName) => {
      const interests = [...this.#local.of(eventName), ...(elsewhere.get(eventName) ?? [])]
      const ids = new Set(interests.map((interest) => interest.subscriberId))
      return [...ids].map((subscriberId) => ({ eventName, subscriberId }))
    })
  }

  async everywhere(): Promise<Interest[]> {
    return [...(await this.#dependencies.directory.load()).values(), this.#local.all()].flat()
  }

  /** Announcements take turns, and changes made while one waits share it. */
  announce(): Promise<void> {
    if (!this.#hasSubscribed) return Promise.resolve()
    if (this.#nextAnnouncement) return this.#nextAnnouncement
    const { database, directory, logger } = this.#dependencies
    const announcement = this.#lastAnnouncement.then(() => {
      this.#nextAnnouncement = undefined
      return database.outsideTransaction(() => directory.announce(this.#local.all()))
    })
    this.#lastAnnouncement = announcement.catch((err: unknown) => {
      logger.debug({ err }, "Subscribers could not be recorded, and will be at the next heartbeat")
    })
    return (this.#nextAnnouncement = announcement)
  }

  settled(): Promise<void> {
    return this.#lastAnnouncement
  }

  async #remove(subscriber: LocalSubscriber): Promise<void> {
    if (!this.#local.remove(subscriber)) return
    this.#dependencies.queue.stopHandling(jobNameOf(subscriber))
    void this.announce()
    await this.settled()
  }
}
