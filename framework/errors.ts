const TYPES = {
  INVALID_DATA: "invalid_data",
  INVALID_ARGUMENT: "invalid_data",
  DUPLICATE_ERROR: "invalid_data",
  NOT_ALLOWED: "not_allowed",
  UNAUTHORIZED: "unauthorized",
  FORBIDDEN: "forbidden",
  NOT_FOUND: "not_found",
  CONFLICT: "conflict",
  PAYLOAD_TOO_LARGE: "payload_too_large",
  RATE_LIMITED: "rate_limited",
  UNAVAILABLE: "unavailable",
  UNEXPECTED_STATE: "unknown_error",
} as const

export type MedusaErrorType = (typeof TYPES)[keyof typeof TYPES]

export interface MedusaErrorOptions {
  cause?: unknown
  /** Fields added to the HTTP error body. */
  details?: Record<string, unknown>
  retryAfterSeconds?: number
}

/** An error whose message is safe to show to the caller. `type` decides the HTTP status. */
export class MedusaError extends Error {
  static readonly Types = TYPES

  override readonly name = "MedusaError"
  readonly details: Record<string, unknown> | undefined
  readonly retryAfterSeconds: number | undefined

  constructor(
    readonly type: MedusaErrorType,
    message: string,
    readonly code?: string,
    options: MedusaErrorOptions = {},
  ) {
    super(message, "cause" in options ? { cause: options.cause } : undefined)
    this.details = options.details
    this.retryAfterSeconds = options.retryAfterSeconds
  }
}

/** A mistake in a project's config, models or files. The command line prints it as one line. */
export class SetupError extends Error {
  override readonly name = "SetupError"
}

export function invalidData(message: string, code?: string): MedusaError {
  return new MedusaError("invalid_data", message, code)
}

export function notFound(what: string, id: string): MedusaError {
  return new MedusaError("not_found", `No ${what} has the id ${JSON.stringify(id)}.`)
}

export function messageOf(error: unknown): string {
  // Node reports a refused connection to a host with several addresses as an AggregateError with no message.
  if (error instanceof AggregateError && error.message === "") return messageOf(error.errors[0])
  return error instanceof Error ? error.message : String(error)
}
