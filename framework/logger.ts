import { pino } from "pino"

export interface LogMethod {
  (message: string): void
  (fields: object, message?: string): void
}

export interface Logger {
  debug: LogMethod
  info: LogMethod
  warn: LogMethod
  error: LogMethod
  child(fields: Record<string, unknown>): Logger
}

/** PostgreSQL errors quote the failing row in `detail`, so only these fields of an error are logged. */
function describeError(error: unknown): unknown {
  if (!(error instanceof Error)) return String(error)
  const { name, message, stack, code, cause } = error as NodeJS.ErrnoException
  return { type: name, message, code, stack, cause: cause === undefined ? undefined : describeError(cause) }
}

export function createLogger(level: string): Logger {
  return pino({
    level,
    base: { pid: process.pid },
    formatters: { level: (label) => ({ level: label }) },
    timestamp: pino.stdTimeFunctions.isoTime,
    serializers: { err: describeError },
  })
}
