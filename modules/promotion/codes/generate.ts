import { invalidData, validate, type Database } from "../../../framework/index.js"
import { codeKeyOf } from "../pricing/code-key.js"
import { CODES_PER_STATEMENT, inCodeBatch, type BatchId, type CodeDependencies } from "./code-batch.js"
import { ALPHABET, capacityOf, GUESSES_PER_HIT, randomCodes, shortestLengthFor } from "./generator.js"
import { Generation, type GenerateCodesInput } from "./requests.js"

/** No table is thought to hold this many codes, so with this much room they are not counted. */
const AMPLE_ROOM = 1_000_000_000

const COUNT_ALIKE = `
  select count(*)::float8 as count from promotion_code
  where starts_with(code_key, $1) and length(code_key) = length($1) + $2 and translate(right(code_key, $2), $3, '') = ''`

export async function generateCodes(
  dependencies: CodeDependencies,
  { promotion_id, onProgress, ...given }: GenerateCodesInput,
): Promise<{ batch: BatchId; created: number }> {
  const { count, prefix, length, limit, expires_at } = validate(Generation, given, "input")
  const terms = { limit, customer_email: null, expires_at: expires_at?.toISOString() ?? null }
  return inCodeBatch(dependencies, promotion_id, async (batch) => {
    await refuseGuessable(dependencies.database, count, prefix, length)
    while (batch.created < count) {
      const drawn = randomCodes(Math.min(count - batch.created, CODES_PER_STATEMENT), length)
      await batch.add(drawn.map((code) => ({ code: prefix + code, ...terms })))
      onProgress?.(batch.created)
    }
    return { batch: batch.id, created: batch.created }
  })
}

/** A guess hits any promotion's code, so all that have this prefix and length count. */
async function refuseGuessable(database: Database, count: number, prefix: string, length: number): Promise<void> {
  const room = capacityOf(length) - count
  if (room >= AMPLE_ROOM) return
  // With a letter after it, a space at the end of the prefix is not trimmed.
  const values = [codeKeyOf(`${prefix}x`).slice(0, -1), length, ALPHABET.toLowerCase()]
  const existing = room < 0 ? 0 : ((await database.query<{ count: number }>(COUNT_ALIKE, values))[0]?.count ?? 0)
  if (existing <= room) return
  const [total, odds] = [count + existing, GUESSES_PER_HIT].map((number) => number.toLocaleString("en"))
  const codes = `${total ?? ""} codes of length ${length}${existing > 0 ? " and this prefix, old and new" : ""}`
  const fix = `Use a length of ${Math.max(shortestLengthFor(count), length + 1)} or more`
  throw invalidData(`length: with ${codes}, more than 1 guess in ${odds ?? ""} would hit. ${fix}.`, "guessable_codes")
}
