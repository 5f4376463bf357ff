import { isDeepStrictEqual } from "node:util"

type Fields = Record<string, unknown>

export interface Difference {
  before: Fields | null
  after: Fields | null
}

const SECRET_FIELDS = new Set(["token", "salt", "password", "password_hash", "secret"])

function asJson(record: object | null, replace: (name: string, value: unknown) => unknown): Fields | null {
  return JSON.parse(JSON.stringify(record, replace)) as Fields | null
}

const withoutUpdateStamps = (record: object | null): Fields | null =>
  asJson(record, (name, value) => (name === "updated_at" ? undefined : value))

const withoutSecrets = (fields: Fields | null): Fields | null =>
  asJson(fields, (name, value) => (SECRET_FIELDS.has(name) ? "[hidden]" : value))

/** What an entry keeps: a created or deleted record whole, and of an updated one the fields that differ, if any do. */
export function differenceBetween(beforeRecord: object | null, afterRecord: object | null): Difference | undefined {
  const [before, after] = [withoutUpdateStamps(beforeRecord), withoutUpdateStamps(afterRecord)]
  if (!before || !after) return { before: withoutSecrets(before), after: withoutSecrets(after) }

  const changed = Object.keys({ ...before, ...after }).filter((name) => !isDeepStrictEqual(before[name], after[name]))
  if (changed.length === 0) return undefined
  const changedFieldsOf = (fields: Fields): Fields | null =>
    withoutSecrets(Object.fromEntries(changed.map((name) => [name, fields[name] ?? null])))
  return { before: changedFieldsOf(before), after: changedFieldsOf(after) }
}
