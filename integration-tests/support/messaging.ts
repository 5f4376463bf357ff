import { fileURLToPath } from "node:url"
import type { TestApp } from "medusa-like/testing"
import { expect, vi } from "vitest"
import { lacks } from "./cache-servers.js"

export const MESSAGING_PROJECT = fileURLToPath(new URL("../fixtures/messaging", import.meta.url))

export const PROVIDERS = lacks("redis-server") ? ["postgres"] : ["postgres", "redis"]

export const eventually = <Result>(check: () => Result) => vi.waitFor(check, { timeout: 30_000, interval: 20 })

export const sql = (app: TestApp, text: string, values?: unknown[]) =>
  app.container.resolve("database").query(text, values)

/** After this, whatever has not been delivered never will be. */
export const queueDrained = (app: TestApp) =>
  eventually(async () =>
    expect(await app.container.resolve("job_queue").depth()).toEqual({ ready: 0, delayed: 0, running: 0 }),
  )

/** A point at which a test holds some work, until it opens the gate. */
export function gate() {
  let open!: () => void
  const opened = new Promise<void>((resolve) => (open = resolve))
  let hasVisitor = false
  return {
    open,
    pass: () => ((hasVisitor = true), opened),
    reached: () => eventually(() => expect(hasVisitor).toBe(true)),
  }
}

/** Subscribes, and collects what arrives. */
export function listen(app: TestApp, name: string, subscriberId = "listener") {
  const events: { id: string; name: string; data: unknown }[] = []
  const subscription = app.container
    .resolve("event_bus")
    .subscribe(name, (event) => events.push(event), { subscriberId })
  return { events, subscription, data: () => events.map((event) => event.data) }
}
