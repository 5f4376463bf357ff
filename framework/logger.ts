import { pino, type DestinationStream } from "pino"
import { LogOutput } from "./telemetry/log-output.js"
import { readableLine, safeLine } from "./telemetry/log-text.js"

export interface LogMethod {
  (message: string, error?: unknown): void
  (fields: object, message?: string): void
}

export interface Logger {
  debug: LogMethod
  info: LogMethod
  warn: LogMethod
  error: LogMethod
  child(fields: Record<string, unknown>): Logger
}

const MAX_CAUSES = 8

/** PostgreSQL errors quote the failing row in `detail`, so only these fields of an error are logged. */
function describeError(error: unknown, depth = 0): unknown {
  if (!(error instanceof Error)) return error
  const { name, message, stack, code } = error as NodeJS.ErrnoException
  const cause: unknown = error.cause ?? (error instanceof AggregateError ? error.errors[0] : undefined)
  return { type: name, message, code, stack, cause: depth < MAX_CAUSES ? describeError(cause, depth + 1) : undefined }
}

let standardOutput: DestinationStream | undefined

/** One for the process, so that the lines of all its apps stay in order. */
function openStandardOutput(): DestinationStream {
  // Opening `process.stdout` also makes a pipe non-blocking.
  const { isTTY } = process.stdout
  const inColour = isTTY && process.stdout.hasColors()
  const output = new LogOutput(1, (bytes) => createLogger("warn").warn({ bytes }, "Unread log lines were dropped"))
  process.once("exit", () => output.finish())
  return {
    write(json) {
      const line = safeLine(json)
      output.write(isTTY ? readableLine(line, inColour) : line, json.startsWith('{"level":"error"'))
    },
  }
}

/** JSON lines on standard output, or readable ones where that is a terminal. */
export function createLogger(level: string): Logger {
  const hide = (): string => "[redacted]"
  return pino(
    {
      level,
      base: { pid: process.pid },
      formatters: { level: (label) => ({ level: label }) },
      timestamp: pino.stdTimeFunctions.isoTime,
      serializers: { err: describeError, error: describeError, password: hide, token: hide, authorization: hide },
      hooks: {
        logMethod(given: unknown[], write) {
          const [first, second] = given
          // pino would take the message for a format, and drop the error.
          if (typeof first === "string" && second !== undefined) write.call(this, { err: second }, first)
          else write.apply(this, given as [string])
        },
      },
    },
    (standardOutput ??= openStandardOutput()),
  )
}
