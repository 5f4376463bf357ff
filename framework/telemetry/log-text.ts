/** JSON allows these raw, but terminals obey them, or editors break or reorder a line at them. */
const MISLEADING = /[\u007f-\u009f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g
const CREDENTIAL = /(sk_)[\da-f]{64}|(eyJ)[\w-]{8,512}\.eyJ[\w-]+\.[\w-]+/g
const COLOURS: Record<string, number> = { debug: 90, info: 32, warn: 33, error: 31 }

function escaped(text: string): string {
  return text.replace(MISLEADING, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`)
}

/** A line of JSON with the same meaning, less any secret key or login token that a caller put in a path or a name. */
export function safeLine(json: string): string {
  return escaped(json).replace(CREDENTIAL, "$1$2[redacted]")
}

function plain(text: unknown): string {
  return escaped(JSON.stringify(String(text)).slice(1, -1)).replace(/\\(["\\])/g, "$1")
}

function word(value: unknown): string {
  return typeof value === "string" && /^[\w./:@%-]+$/.test(value) ? value : escaped(JSON.stringify(value))
}

/** Always indented, so that no text in a message can pass for a record of its own. */
function errorLines(error: unknown, prefix = ""): string[] {
  if (error === undefined) return []
  const { stack, message, cause } = Object(error) as Record<string, unknown>
  const text = [stack, message, error].find((part) => typeof part === "string") ?? JSON.stringify(error)
  const lines = (prefix + text).split("\n").map((line) => `    ${plain(line)}`)
  return [...lines, ...errorLines(cause, "caused by ")]
}

/** A line of JSON as a person would want it on a terminal. */
export function readableLine(json: string, inColour: boolean): string {
  const { time, level, msg = "", err, ...fields } = JSON.parse(json) as Record<string, unknown>
  const paint = (code: number, text: string): string => (inColour ? `\u001b[${code}m${text}\u001b[0m` : text)
  const details = Object.entries(fields)
    .filter(([name]) => name !== "pid")
    .map(([name, value]) => ` ${word(name)}=${word(value)}`)
  const clock = new Date(String(time)).toTimeString().slice(0, 8)
  const label = paint(COLOURS[String(level)] ?? 0, plain(level).toUpperCase().padEnd(5))
  const head = `${paint(90, clock)} ${label} ${plain(msg)}${paint(90, details.join(""))}`
  return `${[head, ...errorLines(err)].join("\n")}\n`
}
