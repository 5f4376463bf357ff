import type { MedusaContainer } from "../container/container.js"

export interface EmitOptions {
  /** Seconds to wait after the commit before delivering. */
  delay?: number
  /** How often each subscriber is tried before the event is listed as failed. */
  attempts?: number
}

export type EmitData<Data = unknown> = ({ name: string } | { eventName: string }) & {
  data?: Data
  options?: EmitOptions
}

export interface Event<Data = unknown> {
  /** The same for every subscriber and every attempt, so a subscriber can tell a repeat. */
  id: string
  name: string
  data: Data
}

export type Subscriber<Data = unknown> = (event: Event<Data>) => unknown

export interface SubscriberContext {
  /** Names the subscriber across processes and restarts. Those that share an id share its events. */
  subscriberId?: string
}

/** What the default export of a file in `subscribers/` is called with. */
export interface SubscriberArgs<Data = unknown> {
  event: Event<Data>
  container: MedusaContainer
}

export interface SubscriberConfig {
  event: string | readonly string[]
  context?: SubscriberContext
}

export interface IEventBusModuleService {
  /** Stores the event in the ambient transaction, if there is one. Subscribers get it after the commit. */
  emit(name: string, data?: unknown, options?: EmitOptions): Promise<void>
  emit(events: EmitData | readonly EmitData[]): Promise<void>
  subscribe<Data = unknown>(name: string, subscriber: Subscriber<Data>, context?: SubscriberContext): Subscription
  unsubscribe<Data = unknown>(name: string, subscriber: Subscriber<Data>, context?: SubscriberContext): void
}

/** Disposal unsubscribes. */
export interface Subscription extends AsyncDisposable {
  /** Resolves when other processes can know of the subscription. This process's own events need no wait. */
  readonly ready: Promise<void>
}

declare module "../container/container.js" {
  interface Registrations {
    event_bus: IEventBusModuleService
  }
}
