import { fileURLToPath } from "node:url"
import { asValue } from "medusa-like"
import { createTestApp } from "medusa-like/testing"
import { afterEach, expect, test, vi } from "vitest"
import { startRedis } from "../support/cache-servers.js"
import { eventually, PROVIDERS, queueDrained, sql } from "../support/messaging.js"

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
