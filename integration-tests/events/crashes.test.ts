import { createTestApp } from "medusa-like/testing"
import { describe, expect, test } from "vitest"
import { startRedis } from "../support/cache-servers.js"
import { MESSAGING_PROJECT, PROVIDERS, queueDrained } from "../support/messaging.js"
import { startServer } from "../support/servers.js"

const finishedIn = (output: string) => [...output.matchAll(/^finished (\S+)/gm)].map(([, text]) => text).toSorted()

async function deployment(provider: string) {
  const redis = provider === "redis" ? await startRedis() : undefined
  const app = await createTestApp({ directory: MESSAGING_PROJECT, workerMode: "server" })
  return {
    app,
    start: (mode: string, env = {}) =>
      startServer(app, { cwd: MESSAGING_PROJECT, env: { WORKER_MODE: mode, REDIS_URL: redis?.url, ...env } }),
    write: (text: string) => app.container.resolve("event_bus").emit("note.written", { text }),
    async [Symbol.asyncDispose]() {
      for (const resource of [app, redis]) await resource?.[Symbol.asyncDispose]()
    },
  }
}

test("a worker started later gets what servers committed before they died, and nothing else", async () => {
  await using site = await deployment("postgres")
  await using first = await site.start("server")
  await using second = await site.start("server")
  expect((await first.client().post("/notes", { text: "plain" })).status).toBe(200)
  await expect(first.client().post("/notes", { text: "committed", die: "after commit" })).rejects.toThrow()
  await expect(second.client().post("/notes", { text: "uncommitted", die: "before commit" })).rejects.toThrow()
  expect(first.output() + second.output()).not.toContain("started")

  await using worker = await site.start("worker")
  await queueDrained(site.app)

  expect(finishedIn((await worker.stop()).stdout)).toEqual(["committed", "plain"])
})

describe.each(PROVIDERS)("workers on %s", (provider) => {
  test("a killed worker's event goes to another with the same id, which finishes it before it stops", async () => {
    await using site = await deployment(provider)
    await using doomed = await site.start("worker", { NOTE_SECONDS: "600" })
    await site.write("cut")
    const [, id] = await doomed.waitForOutput(/started cut (\S+)/)
    await using survivor = await site.start("worker", { NOTE_SECONDS: "0.5" })
    expect(survivor.output()).not.toContain("started")

    await doomed.kill()
    await survivor.waitForOutput(/started cut/)
    const { code, stdout } = await survivor.stop()

    expect(code).toBe(0)
    expect(stdout).toContain(`finished cut ${id}`)
    await queueDrained(site.app)
  })
})
