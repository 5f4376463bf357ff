import { randomUUID } from "node:crypto"
import type { Request } from "express"
import type { MedusaContainer } from "../container/container.js"
import { createLightScope } from "../container/light-scope.js"
import type { Logger } from "../logger.js"
import { traceIdOf } from "../telemetry/request-span.js"
import type { MedusaRequest, MedusaResponse } from "./request.js"

const USABLE_REQUEST_ID = /^[\w.:-]{1,128}$/
const DURATION_BUCKETS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10]

/** `route` is the pattern that matched. Metrics never use the path, of which callers can make up any number. */
export type RequestOpener = (request: Request, res: MedusaResponse, route?: string) => MedusaRequest

/** Gives a request its id and its scope, and logs and counts it when it ends. Doing so twice changes nothing. */
export function requestOpener(root: MedusaContainer): RequestOpener {
  const logger = root.resolve("logger")
  const metrics = root.resolve("metrics")
  const requests = metrics.counter({
    name: "http_requests_total",
    help: "Requests that have ended.",
    labels: ["method", "route", "status"],
  })
  const durations = metrics.histogram({
    name: "http_request_duration_seconds",
    help: "The time from a request's headers to the end of its answer.",
    labels: ["method", "route"],
    buckets: DURATION_BUCKETS,
  })

  return (request, res, route = "other") => {
    const req = request as MedusaRequest
    if ("scope" in request) return req
    const startedAt = performance.now()
    const givenId = req.headers["x-request-id"]
    req.requestId = typeof givenId === "string" && USABLE_REQUEST_ID.test(givenId) ? givenId : randomUUID()
    res.setHeader("X-Request-Id", req.requestId)

    let ownLogger: Logger | undefined
    req.scope = createLightScope(root).register("logger", {
      isLeakSafe: true,
      resolve: () => (ownLogger ??= logger.child({ request_id: req.requestId, trace_id: traceIdOf(req) })),
    })

    res.once("close", () => {
      const { method } = req
      const milliseconds = performance.now() - startedAt
      const status = res.writableFinished ? res.statusCode : "aborted"
      requests.inc({ method, route, status })
      durations.observe({ method, route }, milliseconds / 1000)
      logger.info(
        {
          request_id: req.requestId,
          trace_id: traceIdOf(req),
          method,
          // A query string may hold a token or an email address.
          path: req.originalUrl.split("?", 1)[0],
          status,
          duration_ms: Math.round(milliseconds * 10) / 10,
          actor_id: req.actor?.id,
        },
        "request",
      )
      req.scope.dispose().catch((err: unknown) => logger.error({ err }, "A request's scope could not be disposed"))
    })
    return req
  }
}
