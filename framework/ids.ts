import { randomFillSync } from "node:crypto"
import { monotonicFactory } from "ulid"

// ulid asks the system for one byte at a time, which is slower than all the rest of making an id.
const entropy = Buffer.alloc(4096)
let entropyUsed = entropy.length

function randomFraction(): number {
  if (entropyUsed === entropy.length) {
    randomFillSync(entropy)
    entropyUsed = 0
  }
  return entropy.readUInt8(entropyUsed++) / 256
}

const nextUlid = monotonicFactory(randomFraction)

/** Ids sort in order of creation. One can be guessed from its neighbour, so it is never a secret. */
export function generateId(prefix?: string): string {
  return prefix === undefined ? nextUlid() : `${prefix}_${nextUlid()}`
}
