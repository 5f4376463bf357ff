import { normalize } from "node:path"
import { fileURLToPath } from "node:url"

export interface CallSite {
  file: string
  line: number
  /** Equal for calls made without a pause between them, as by one evaluation of a file. */
  turn: object
}

export type Callee = (...parameters: never[]) => unknown

const FRAME = /^\s*at (?:async )?(?:.*? \()?(.+?):(\d+):\d+\)?$/m
let turn: object | undefined

/** Where `callee`, which must be running, was called from. */
export function callSiteOf(callee: Callee): CallSite {
  const trace = { stack: "" }
  Error.captureStackTrace(trace, callee)
  const [, location = "", line = "0"] = FRAME.exec(trace.stack) ?? []
  if (!turn) queueMicrotask(() => (turn = undefined))
  const file = location.startsWith("file:") ? fileURLToPath(location) : normalize(location)
  return { file, line: Number(line), turn: (turn ??= {}) }
}
