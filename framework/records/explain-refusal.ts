import { sqlErrorOf } from "../database/sql-errors.js"
import { MedusaError } from "../errors.js"
import { labelOf, type Entity } from "../models/entity.js"

/** The columns in "Key (a, b)=(…) already exists". The values are left out: they may be secrets. */
function keyColumnsOf(detail = ""): string {
  return /^Key \((.+?)\)=/.exec(detail)?.[1]?.replaceAll('"', "") ?? "key"
}

/** Turns the database's refusal of a caller's values into an error that names the cause. */
export function explainRefusal(error: unknown, entity: Entity): unknown {
  const sqlError = sqlErrorOf(error)
  if (!sqlError || error instanceof MedusaError) return error
  const { code = "", constraint = "", detail, message } = sqlError
  const label = labelOf(entity)
  const refuse = (text: string, reason?: string): MedusaError =>
    new MedusaError("invalid_data", text, reason, { cause: sqlError })

  if (code === "23505") return refuse(`Another ${label} has the same ${keyColumnsOf(detail)}.`, "duplicate")
  if (code === "23514") return refuse(`The ${label} breaks the check ${constraint}.`)
  if (code === "23502") return refuse(`A ${label} needs ${sqlError.column ?? "a value"}.`)
  if (code === "23503" && message.startsWith("update or delete")) {
    const text = `The ${label} cannot be deleted while a ${sqlError.table ?? "record"} belongs to it.`
    return new MedusaError("not_allowed", text, undefined, { cause: sqlError })
  }
  if (code === "23503") return refuse(`The ${keyColumnsOf(detail)} of the ${label} names no record.`)
  if (code === "54000") return refuse(`A value of the ${label} is too long to be indexed.`)
  if (code === "2201B" || code === "22025") return refuse(`A filter's pattern is wrong: ${message}.`)
  if (code.startsWith("22")) return refuse(`A value of the ${label} cannot be stored or compared.`)
  return error
}
