import { setImmediate } from "node:timers/promises"
import type { CsvSource } from "../requests.js"
import { refuseOversizedCsv } from "../size-limit.js"

/** Small enough to parse in a few milliseconds. */
const PIECE_BYTES = 16 * 1024

/** The file from its start, in pieces of one size, between which other requests get their turn. */
export async function* piecesOf(source: CsvSource): AsyncGenerator<Buffer> {
  const chunks = typeof source === "function" ? source() : [typeof source === "string" ? Buffer.from(source) : source]
  let size = 0
  let rest: Buffer = Buffer.alloc(0)
  for await (const chunk of chunks) {
    refuseOversizedCsv((size += chunk.length))
    for (rest = Buffer.concat([rest, chunk]); rest.length >= PIECE_BYTES; rest = rest.subarray(PIECE_BYTES)) {
      yield rest.subarray(0, PIECE_BYTES)
      await setImmediate()
    }
  }
  if (rest.length > 0) yield rest
}
