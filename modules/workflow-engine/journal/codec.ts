import { MedusaError, type MedusaErrorType } from "../../../framework/errors.js"

const SECRET_FIELD = /(password|password_?hash|password_?confirmation|secret|secret_?key)$/i
/** A secret API key, or a login token. The look-behind keeps the search linear. */
const SECRET_TEXT = /sk_[0-9a-f]{32,}|(?<![\w-])eyJ[\w-]+\.eyJ[\w-]+\.[\w-]+/g

/** JSON has no word for some values. They become `{"$": [type, content]}`, as does an object with a field `$`. */
const tagged = (type: string, content?: unknown): object => ({ $: [type, content] })

interface StoredError {
  name: string
  message: string
  type?: MedusaErrorType
  code?: string
  details?: Record<string, unknown>
  retryAfterSeconds?: number
}

function describeError(error: Error): StoredError {
  const { name, message, code } = error as NodeJS.ErrnoException
  if (!(error instanceof MedusaError)) return { name, message, code }
  return { name, message, code, type: error.type, details: error.details, retryAfterSeconds: error.retryAfterSeconds }
}

function rebuildError({ name, message, type, code, ...options }: StoredError): Error {
  return type ? new MedusaError(type, message, code, options) : Object.assign(new Error(message), { name, code })
}

function mapFields(object: object, change: (value: unknown, key: string) => unknown): Record<string, unknown> {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]))
}

function revive(stored: unknown): unknown {
  if (typeof stored !== "object" || stored === null) return stored
  if (Array.isArray(stored)) return stored.map(revive)
  if (!("$" in stored)) return mapFields(stored, revive)
  const [type, content] = stored.$ as [string, never]
  switch (type) {
    case "object":
      return mapFields(content, revive)
    case "date":
      return new Date(revive(content) as number)
    case "number":
      return Number(content)
    case "bigint":
      return BigInt(content)
    case "bytes":
      return Buffer.from(content as string, "base64")
    case "map":
      return new Map(revive(content) as [unknown, unknown][])
    case "set":
      return new Set(revive(content) as unknown[])
    case "error":
      return rebuildError(revive(content) as StoredError)
    default:
      return undefined
  }
}

/** Turns what steps take and return into text and back. Secrets become empty strings; functions and cycles are lost. */
export class Codec {
  readonly #secretFields: ReadonlySet<string>

  constructor(secretFields: readonly string[]) {
    this.#secretFields = new Set(secretFields)
  }

  encode(value: unknown): string {
    return JSON.stringify(this.#flatten(value, new Set()))
  }

  decode(text: string | null): unknown {
    return text === null ? undefined : revive(JSON.parse(text))
  }

  #flatten(value: unknown, ancestors: Set<object>): unknown {
    if (typeof value === "string") return value.replace(SECRET_TEXT, "")
    if (typeof value === "number") return Number.isFinite(value) ? value : tagged("number", String(value))
    if (typeof value === "bigint") return tagged("bigint", String(value))
    if (typeof value === "boolean" || value === null) return value
    if (typeof value !== "object" || ancestors.has(value)) return tagged("undefined")
    ancestors.add(value)
    const flat = this.#flattenObject(value, (part) => this.#flatten(part, ancestors))
    ancestors.delete(value)
    return flat
  }

  #flattenObject(value: object, flatten: (part: unknown) => unknown): unknown {
    const flattenField = (field: unknown, key: unknown): unknown =>
      typeof field === "string" && this.#isSecret(key) ? "" : flatten(field)
    if (Array.isArray(value)) return Array.from(value, flatten)
    if (value instanceof Date) return tagged("date", flatten(value.getTime()))
    if (value instanceof Uint8Array) return tagged("bytes", Buffer.from(value).toString("base64"))
    if (value instanceof Set) return tagged("set", [...value].map(flatten))
    if (value instanceof Map)
      return tagged(
        "map",
        [...value].map(([key, field]) => [flatten(key), flattenField(field, key)]),
      )
    if (value instanceof Error) return tagged("error", flatten(describeError(value)))
    if ("toJSON" in value && typeof value.toJSON === "function")
      return flatten((value as { toJSON(): unknown }).toJSON())
    const fields = mapFields(value, flattenField)
    return "$" in fields ? tagged("object", fields) : fields
  }

  #isSecret(key: unknown): boolean {
    return typeof key === "string" && (SECRET_FIELD.test(key) || this.#secretFields.has(key))
  }
}
