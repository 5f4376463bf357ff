import { messageOf } from "../framework/errors.js"
import type { Logger, LogMethod } from "../framework/logger.js"

const LEVELS = ["debug", "info", "warn", "error", "silent"]
const PREFIXES: Record<string, string> = { warn: "warning: ", error: "error: " }
const CLEAR_LINE = "\r\x1b[K"

/** A command's result. Everything else goes to standard error, so that the result can be piped. */
export function print(line: string): void {
  process.stdout.write(`${line}\n`)
}

export function note(line: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ""}${line}\n`)
}

/** One line that is rewritten on a terminal, erased on disposal, and never written to a file or a pipe. */
export function progressLine(): { show(text: string): void } & Disposable {
  const show = (text: string): void => {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE + text)
  }
  return { show, [Symbol.dispose]: () => show("") }
}

const errorIn = (fields: object): unknown => (fields instanceof Error ? fields : (fields as { err?: unknown }).err)

/** Plain lines in place of JSON, for commands that a person runs. */
export function terminalLogger(threshold: string): Logger {
  const at = (level: string): LogMethod => {
    if (LEVELS.indexOf(level) < LEVELS.indexOf(threshold)) return () => undefined
    return (first: object | string, second?: unknown) => {
      const [message, reason] = typeof first === "string" ? [first, second] : [second, errorIn(first)]
      const parts = [message, reason].filter((part) => part !== undefined).map(messageOf)
      note((PREFIXES[level] ?? "") + (parts.join(": ") || JSON.stringify(first)))
    }
  }
  const logger = { debug: at("debug"), info: at("info"), warn: at("warn"), error: at("error"), child: () => logger }
  return logger
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`
}
