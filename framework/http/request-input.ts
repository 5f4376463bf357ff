import express, { type Request, type Response } from "express"
import qs from "qs"
import { pathText } from "../validate.js"
import { invalidData, MedusaError, messageOf } from "../errors.js"

const MAX_BODY_BYTES = 1024 * 1024
const MAX_BODY_DEPTH = 16
const QUERY_LIMITS = { depth: 8, arrayLimit: 1000, parameterLimit: 1000 }
/** PostgreSQL can store neither. With the `u` flag, only a surrogate that has no partner matches. */
const UNSTORABLE = /[\0\ud800-\udfff]/u

const parseJson = express.json({ limit: MAX_BODY_BYTES })

export function segmentsOfUrl(url: string): string[] | undefined {
  // A request line may carry a whole URL in place of a path.
  const path = url.replace(/^[a-z]+:\/\/[^/?]*|[?#].*$/gis, "")
  const segments = path.split("/").filter(Boolean)
  try {
    return path.includes("%") ? segments.map(decodeURIComponent) : segments
  } catch {
    return undefined
  }
}

export function parseQueryString(text: string | null): Record<string, unknown> {
  if (!text) return {}
  let query: Record<string, unknown>
  try {
    query = qs.parse(text, { ...QUERY_LIMITS, strictDepth: true, throwOnLimitExceeded: true, plainObjects: true })
  } catch (error) {
    throw invalidData(`The query string is too complex: ${messageOf(error)}`)
  }
  refuseUnstorable(query)
  return query
}

export async function readJsonBody(req: Request, res: Response, refusesOtherTypes: boolean): Promise<void> {
  const { "content-length": length = "0", "transfer-encoding": encoding } = req.headers
  if (length === "0" && encoding === undefined) return
  // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- Express types its request as an interface
  const failure = await new Promise<unknown>((resolve) => parseJson(req, res, resolve))
  if (failure) throw explainBodyFailure(failure)
  // A host app's own form parser may have filled the body, and a form can be posted from any site.
  if (refusesOtherTypes && !req.is("application/json")) {
    throw invalidData("The body must be JSON, sent with the header Content-Type: application/json.")
  }
  if (!Buffer.isBuffer(req.body)) refuseUnstorable(req.body)
}

function explainBodyFailure(failure: unknown): MedusaError {
  const { type } = failure as { type?: string }
  if (type === "entity.too.large") return new MedusaError("payload_too_large", "body: larger than the limit of 1 MB.")
  // The parser's own message quotes the body, which may hold a password.
  const position = /at position \d+/.exec(messageOf(failure))?.[0]
  if (type === "entity.parse.failed")
    return invalidData(`body: not a valid JSON object${position ? ` (${position})` : ""}.`)
  return invalidData(`body: could not be read (${messageOf(failure)}).`)
}

/** Refuses, by name, whatever would break further in: odd characters, infinities, deep nesting and `__proto__`. */
export function refuseUnstorable(root: unknown): void {
  const path: PropertyKey[] = []
  const refuse = (problem: string): never => {
    throw invalidData(`${pathText(path).replace(new RegExp(UNSTORABLE, "gu"), "?") || "body"}: ${problem}.`)
  }
  const visitChild = (key: string | number, child: unknown): void => {
    path.push(key)
    if (key === "__proto__") refuse("not allowed as a field name")
    visit(key)
    visit(child)
    path.pop()
  }
  function visit(value: unknown): void {
    if (typeof value === "string") {
      if (UNSTORABLE.test(value)) refuse("contains a NUL character or half of a surrogate pair")
    } else if (typeof value === "number") {
      if (!Number.isFinite(value)) refuse("the number is too large")
    } else if (typeof value === "object" && value !== null) {
      if (path.length >= MAX_BODY_DEPTH) refuse(`nested deeper than the limit of ${MAX_BODY_DEPTH}`)
      if (Array.isArray(value)) value.forEach((item, index) => visitChild(index, item))
      else for (const key of Object.keys(value)) visitChild(key, (value as Record<string, unknown>)[key])
    }
  }
  visit(root)
}
