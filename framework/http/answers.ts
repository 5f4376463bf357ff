import type { ServerResponse } from "node:http"
import { AwilixResolutionError } from "awilix"
import { MedusaError, messageOf, type MedusaErrorType } from "../errors.js"
import type { Logger } from "../logger.js"

const STATUSES: Record<MedusaErrorType, number> = {
  invalid_data: 400,
  not_allowed: 400,
  unauthorized: 401,
  forbidden: 403,
  not_found: 404,
  conflict: 409,
  payload_too_large: 413,
  rate_limited: 429,
  unknown_error: 500,
  unavailable: 503,
}

export function sendJson(res: ServerResponse, body: unknown): void {
  const bytes = Buffer.from(JSON.stringify(body))
  res.setHeader("Content-Type", "application/json; charset=utf-8")
  res.setHeader("Content-Length", bytes.length)
  res.end(bytes)
}

export interface ErrorContext {
  logger: Logger
  requestId: string
  disabledModules: readonly string[]
}

function publicErrorOf(error: unknown, { requestId, disabledModules }: ErrorContext): MedusaError {
  if (error instanceof MedusaError && error.type !== "unknown_error" && error.type in STATUSES) return error
  const disabled =
    error instanceof AwilixResolutionError && disabledModules.find((key) => error.message.includes(`'${key}'`))
  if (disabled) return new MedusaError("not_found", `The ${disabled} module is disabled in this app.`)
  return new MedusaError(
    "unknown_error",
    `Something went wrong on our side. The log has it under request ${requestId}.`,
  )
}

export function sendError(res: ServerResponse, error: unknown, context: ErrorContext): void {
  const { type, message, code, details, retryAfterSeconds } = publicErrorOf(error, context)
  const fields = { request_id: context.requestId }
  if (type === "unknown_error" && !res.destroyed) context.logger.error({ ...fields, err: error }, "A request failed")
  // In an outage every request comes here, and its stack would say nothing.
  if (type === "unavailable")
    context.logger.warn({ ...fields, reason: messageOf((error as Error).cause ?? code) }, message)
  // Half an answer must not look like a whole one.
  if (res.headersSent && !res.writableEnded) res.destroy()
  if (res.headersSent) return

  res.statusCode = STATUSES[type]
  res.removeHeader("Content-Disposition")
  if (type === "rate_limited" || type === "unavailable") res.setHeader("Retry-After", Math.ceil(retryAfterSeconds ?? 1))
  sendJson(res, { ...details, type, code, message })
}
