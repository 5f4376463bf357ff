import { defineRoute } from "../../../framework/http/index.js"
import { METRICS_CONTENT_TYPE } from "../../../framework/telemetry/metrics.js"

export const GET = defineRoute({
  summary: "Show this process's metrics, for Prometheus",
  permission: "system:read",
  produces: "text/plain",
  async handle({ scope, res }) {
    const text = await scope.resolve("metrics").render()
    res.setHeader("Content-Type", METRICS_CONTENT_TYPE).end(text)
  },
})
