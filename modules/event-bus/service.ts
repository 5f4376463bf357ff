import type {
  EmitData,
  EmitOptions,
  IEventBusModuleService,
  Subscriber,
  SubscriberContext,
  Subscription,
} from "../../framework/events/event-bus.js"
import { emissionsOf, eventOf } from "../../framework/events/outgoing-events.js"
import {
  MedusaError,
  MedusaService,
  type ModuleDependencies,
  parseSettings,
  type Registrations,
} from "../../framework/index.js"
import type { JobQueue } from "../../framework/jobs/job-queue.js"
import { Courier } from "./courier.js"
import { jobOf } from "./delivery.js"
import { FailedEvents, type FailedEventSelector } from "./failed-events.js"
import { FailedEvent } from "./models/failed-event.js"
import { EventBusOptions } from "./options.js"
import { SubscriberDirectory } from "./subscriber-directory.js"
import { Subscriptions } from "./subscriptions.js"
import { startUpkeep } from "./upkeep.js"

export class EventBusService
  extends MedusaService({ FailedEvent }, { readOnly: true })
  implements IEventBusModuleService, AsyncDisposable
{
  readonly #queue: JobQueue
  readonly #directory: SubscriberDirectory
  readonly #subscriptions: Subscriptions
  readonly #failedEvents: FailedEvents
  readonly #upkeep: AsyncDisposable

  constructor(dependencies: ModuleDependencies & Pick<Registrations, "job_queue">, givenOptions: unknown) {
    super(dependencies)
    const { database, changeFeed, clock, logger, configModule, job_queue: queue } = dependencies
    const options = parseSettings(EventBusOptions, givenOptions, "the options of the event-bus module")
    const directory = new SubscriberDirectory(database, changeFeed)
    const failedEvents = new FailedEvents(database, queue, clock)
    const courier = new Courier({ logger, queue, failedEvents, options })
    const subscriptions = new Subscriptions({ database, logger, queue, directory, courier })
    this.#queue = queue
    this.#directory = directory
    this.#failedEvents = failedEvents
    this.#subscriptions = subscriptions
    this.#upkeep = startUpkeep(
      { database, logger, queue, directory, subscriptions, failedEvents },
      options.forgetSubscriberAfter,
      configModule.workerMode !== "server",
    )
  }

  emit(name: string, data?: unknown, options?: EmitOptions): Promise<void>
  emit(events: EmitData | readonly EmitData[]): Promise<void>
  async emit(first: string | EmitData | readonly EmitData[], data?: unknown, options?: EmitOptions): Promise<void> {
    const emissions = emissionsOf(first, data, options)
    const elsewhere = this.#directory.cached ?? (await this.#directory.load())
    const jobs = emissions.flatMap((emission) => {
      const interests = this.#subscriptions.interestedIn(emission.name, elsewhere)
      if (interests.length === 0) return []
      const delivery = { event: eventOf(emission), failures: 0, attempts: emission.options?.attempts }
      return interests.map((interest) => jobOf({ ...delivery, ...interest }, emission.options?.delay))
    })
    if (jobs.length > 0) await this.#queue.enqueue(jobs)
  }

  subscribe<Data = unknown>(name: string, subscriber: Subscriber<Data>, context?: SubscriberContext): Subscription {
    return this.#subscriptions.add(name, subscriber as Subscriber, context?.subscriberId)
  }

  unsubscribe<Data = unknown>(name: string, subscriber: Subscriber<Data>, context?: SubscriberContext): void {
    this.#subscriptions.remove(name, subscriber as Subscriber, context?.subscriberId)
  }

  /** @internal */
  async retryFailedEvent(id: string): Promise<void> {
    const { subscriber_id } = await this.retrieveFailedEvent(id)
    if ((await this.#failedEvents.retry({ id })) > 0) return
    // Either a simultaneous retry took it, or there is nobody to give it to.
    await this.retrieveFailedEvent(id)
    const message = `No process has the subscriber "${subscriber_id}". Bring it back, or delete the failed event.`
    throw new MedusaError("not_allowed", message, "subscriber_missing")
  }

  /** @internal */
  retryFailedEvents(selector: FailedEventSelector): Promise<number> {
    return this.#failedEvents.retry(selector)
  }

  /** @internal */
  deleteFailedEvent(id: string): Promise<void> {
    return this.#failedEvents.delete(id)
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#upkeep[Symbol.asyncDispose]()
    await this.#subscriptions.settled()
  }
}
