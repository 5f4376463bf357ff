import pg from "pg"
import { MedusaError } from "../errors.js"

const SERVER_GONE = /^(08|57P0[123]|53300|25P03)/
const BUSY = new Set(["55P03", "40P01", "40001"])
const STATEMENT_TIMEOUT = "57014"
const UNIQUE_VIOLATION = "23505"

export function databaseUnavailable(cause: unknown): MedusaError {
  const message = "The database is not reachable. Try again shortly."
  return new MedusaError("unavailable", message, "database_unavailable", { cause, retryAfterSeconds: 1 })
}

export function poolExhausted(cause: unknown): MedusaError {
  const message = "Every connection to the database is busy. Try again shortly."
  return new MedusaError("unavailable", message, "database_unavailable", { cause, retryAfterSeconds: 1 })
}

/** True when the work was cut off from the database, as opposed to refused by it. */
export function isDatabaseUnavailable(error: unknown): boolean {
  return error instanceof MedusaError && error.code === "database_unavailable"
}

/** PostgreSQL's own error, wherever it is in a chain of causes. */
export function sqlErrorOf(error: unknown): pg.DatabaseError | undefined {
  if (error instanceof pg.DatabaseError) return error
  return error instanceof Error ? sqlErrorOf(error.cause) : undefined
}

export function isUniqueViolation(error: unknown, constraint: string): boolean {
  const sqlError = sqlErrorOf(error)
  return sqlError?.code === UNIQUE_VIOLATION && sqlError.constraint === constraint
}

/** Turns failures that no caller could have avoided into errors that say to retry. */
export function explainFailure(error: unknown): unknown {
  if (error instanceof TypeError || error instanceof RangeError) return error
  if (!(error instanceof pg.DatabaseError) || SERVER_GONE.test(error.code ?? "")) return databaseUnavailable(error)
  if (BUSY.has(error.code ?? "")) {
    const message = "Another request is changing the same records. Try again."
    return new MedusaError("conflict", message, "database_busy", { cause: error })
  }
  if (error.code === STATEMENT_TIMEOUT) {
    const message = "The database took too long. Narrow the request or try again."
    return new MedusaError("unavailable", message, "statement_timeout", { cause: error, retryAfterSeconds: 1 })
  }
  return error
}
