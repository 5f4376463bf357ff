import { promisify } from "node:util"
import { deflate, inflate } from "node:zlib"
import { z } from "zod"

export const Compression = z
  .strictObject({
    enabled: z.boolean().default(true),
    /** Bytes. */
    threshold: z.int().min(0).default(2048),
    level: z.int().min(1).max(9).default(6),
  })
  .prefault({})
export type Compression = z.output<typeof Compression>

/** An entry as a shared cache holds it. */
export interface Envelope {
  data: unknown
  expiresAt: number
  isAutomatic: boolean
  versions: [tag: string, version: string][]
}

// A release that changes the envelope changes these, and each release misses the other's entries.
const [PLAIN, DEFLATED] = ["j1:", "z1:"]

export async function seal(envelope: Envelope, { enabled, threshold, level }: Compression): Promise<string> {
  const json = JSON.stringify(envelope)
  const bytes = Buffer.byteLength(json)
  if (!enabled || bytes < threshold) return PLAIN + json
  const packed = (await promisify(deflate)(json, { level })).toString("base64")
  return packed.length < bytes ? DEFLATED + packed : PLAIN + json
}

/** Whatever else is stored under the key is a miss. */
export async function unseal(text: string | undefined): Promise<Envelope | undefined> {
  try {
    if (text?.startsWith(PLAIN)) return JSON.parse(text.slice(PLAIN.length)) as Envelope
    if (!text?.startsWith(DEFLATED)) return undefined
    const json = await promisify(inflate)(Buffer.from(text.slice(DEFLATED.length), "base64"))
    return JSON.parse(json.toString()) as Envelope
  } catch {
    return undefined
  }
}
