import { randomUUID } from "node:crypto"
import type { Request } from "express"
import type { MedusaContainer } from "../container/container.js"
import type { MedusaRequest, MedusaResponse } from "./request.js"

const USABLE_REQUEST_ID = /^[\w.:-]{1,128}$/

/** Gives a request its id and its scope, and logs it when it ends. Doing so twice changes nothing. */
export function openRequest(request: Request, res: MedusaResponse, root: MedusaContainer): MedusaRequest {
  const req = request as MedusaRequest
  if ("scope" in request) return req
  const startedAt = performance.now()
  const givenId = req.headers["x-request-id"]
  req.requestId = typeof givenId === "string" && USABLE_REQUEST_ID.test(givenId) ? givenId : randomUUID()
  req.scope = root.createScope()
  res.setHeader("X-Request-Id", req.requestId)

  res.once("close", () => {
    const logger = root.resolve("logger")
    logger.info(
      {
        request_id: req.requestId,
        method: req.method,
        // A query string may hold a token or an email address.
        path: req.originalUrl.split("?", 1)[0],
        status: res.writableFinished ? res.statusCode : "aborted",
        duration_ms: Math.round((performance.now() - startedAt) * 10) / 10,
        actor_id: req.actor?.id,
      },
      "request",
    )
    req.scope.dispose().catch((err: unknown) => logger.error({ err }, "A request's scope could not be disposed"))
  })
  return req
}
