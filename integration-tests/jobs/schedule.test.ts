import { fileURLToPath } from "node:url"
import { asValue } from "medusa-like"
import { createTestApp } from "medusa-like/testing"
import { afterEach, expect, test, vi } from "vitest"
import { startRedis } from "../support/cache-servers.js"
import { eventually, gate, PROVIDERS, queueDrained, sql } from "../support/messaging.js"

const directory = fileURLToPath(new URL("../fixtures/scheduled", import.meta.url))

afterEach(() => vi.useRealTimers())

test.for(PROVIDERS)(
  "on %s a job runs once across three instances, and once for all the turns it missed",
  async (provider) => {
    await using redis = provider === "redis" ? await startRedis() : undefined
    await using host = await createTestApp({ directory, workerMode: "server" })
    const onReport = vi.fn().mockRejectedValueOnce(new Error("A failure must not stop later runs."))
    const { databaseUrl } = host
    const overrides = { onReport: asValue(onReport) }
    const instance = () =>
      createTestApp({ directory, databaseUrl, overrides, redisUrl: redis?.url, logLevel: "silent" })
    const lastTurn = () =>
      sql(
        host,
        "select last_execution::text from job_queue._private_known_crontabs where identifier = 'scheduled:report'",
      )

    vi.setSystemTime("2020-01-01T00:09:59.950Z")
    {
      await using _first = await instance()
      await using _second = await instance()
      await using _third = await instance()
      await eventually(async () => expect(await lastTurn()).toEqual([{ last_execution: null }]))
      expect(onReport).not.toHaveBeenCalled()

      vi.setSystemTime("2020-01-01T00:10:00.001Z")
      await eventually(() => expect(onReport).toHaveBeenCalled())
      await queueDrained(host)
    }
    expect(onReport).toHaveBeenCalledTimes(1)

    vi.setSystemTime("2020-01-01T00:45:00Z")
    await using _later = await instance()
    await eventually(async () =>
      expect(await lastTurn()).toEqual([{ last_execution: expect.stringContaining(":40:00") }]),
    )
    await queueDrained(host)
    expect(onReport).toHaveBeenCalledTimes(2)
  },
)

test("a turn waits while the one before it still runs", async () => {
  await using host = await createTestApp({ directory, workerMode: "server" })
  const queue = host.container.resolve("job_queue")
  const slowRun = gate()
  const onReport = vi.fn(slowRun.pass)
  async function instanceAt(time: string) {
    vi.setSystemTime(time)
    const app = await createTestApp({
      directory,
      databaseUrl: host.databaseUrl,
      overrides: { onReport: asValue(onReport) },
    })
    app.container.resolve("job_queue").handle("marker", async () => undefined)
    return app
  }
  const reports = (condition: string) =>
    sql(host, `select from job_queue.jobs where task_identifier = 'scheduled:report' and ${condition}`)
  await sql(host, "insert into job_queue._private_known_crontabs values ('scheduled:report', '2020-01-01 00:05Z')")

  await using _first = await instanceAt("2020-01-01T00:15:00Z")
  await slowRun.reached()
  await using _second = await instanceAt("2020-01-01T00:25:00Z")
  await eventually(async () => expect(await reports("run_at = '2020-01-01 00:20Z'")).toHaveLength(1))
  // Jobs are taken oldest first, so once the marker has run, the second turn has been passed over.
  await queue.enqueue({ name: "marker", payload: null })
  await eventually(async () =>
    expect(await sql(host, "select from job_queue.jobs where task_identifier = 'marker'")).toEqual([]),
  )
  const runsMeanwhile = onReport.mock.calls.length
  slowRun.open()
  await queueDrained(host)

  expect([runsMeanwhile, onReport.mock.calls.length]).toEqual([1, 2])
})
