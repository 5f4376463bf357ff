import type { MedusaContainer } from "../container/container.js"
import { Modules } from "../container/keys.js"

export function declareInfrastructureGauges(root: MedusaContainer): void {
  const metrics = root.resolve("metrics")
  metrics.gauge({
    name: "database_pool_connections",
    help: "Open connections of the pool.",
    labels: ["state"],
    read() {
      const { totalCount, idleCount } = root.resolve("database").pool
      return [
        [{ state: "busy" }, totalCount - idleCount],
        [{ state: "idle" }, idleCount],
      ]
    },
  })
  metrics.gauge({
    name: "database_pool_size",
    help: "The most connections that the pool opens.",
    read: () => root.resolve("configModule").database.poolSize,
  })
  metrics.gauge({
    name: "database_pool_waiting",
    help: "Callers that wait for a connection.",
    read: () => root.resolve("database").pool.waitingCount,
  })
  metrics.gauge({
    name: "change_feed_fresh",
    help: "1 while this process hears of changes in time, 0 while it bypasses its caches.",
    read: () => Number(root.resolve("changeFeed").isFresh),
  })
  metrics.gauge({
    name: "job_queue_depth",
    help: "Jobs in the queue, which all instances share.",
    labels: ["state"],
    async read() {
      const depth = await root.resolve(Modules.JOB_QUEUE, { allowUnregistered: true })?.depth()
      return depth ? (["ready", "delayed", "running"] as const).map((state) => [{ state }, depth[state]]) : []
    },
  })
}
