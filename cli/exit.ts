import { inspect } from "node:util"
import { messageOf } from "../framework/errors.js"
import { Interrupted } from "./interruption.js"

/** When a clean-up fails as well, `using` wraps the error that matters. */
function firstFailure(error: unknown): unknown {
  return error instanceof Error && "suppressed" in error ? firstFailure(error.suppressed) : error
}

export function reportFailure(thrown: unknown): void {
  const error = firstFailure(thrown)
  process.exitCode = error instanceof Interrupted ? error.exitCode : 1
  const line = `error: ${messageOf(error)
    .trim()
    .replace(/\s*\n\s*/g, " ")}`
  process.stderr.write(`${process.env.LOG_LEVEL === "debug" ? inspect(thrown) : line}\n`)
}

/** Ends the process once its output is written, even if a project's code has left a timer or a socket open. */
export async function exit(): Promise<never> {
  for (const stream of [process.stdout, process.stderr]) await new Promise((resolve) => stream.write("", resolve))
  process.exit()
}
