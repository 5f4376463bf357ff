import type { MedusaRequest } from "../../../../../../framework/http/index.js"
import { invalidData } from "../../../../../../framework/index.js"
import { refuseOversizedCsv } from "../../../../../../modules/promotion/codes/size-limit.js"

const HOW = "Send the file itself as the body, with Content-Type: text/csv."

export async function* uploadOf(req: MedusaRequest): AsyncGenerator<Uint8Array> {
  if (req.is(["multipart", "json"])) throw invalidData(`The body cannot be a form or JSON. ${HOW}`)
  refuseOversizedCsv(Number(req.headers["content-length"] ?? 0))
  if (req.readableDidRead) throw invalidData(`A body parser of the host app has read the body. ${HOW}`)
  try {
    // Destroying the request would close the connection before a refusal is sent.
    yield* req.iterator({ destroyOnReturn: false }) as AsyncIterable<Uint8Array>
  } catch {
    throw invalidData("The upload was cut short. Nothing was stored.")
  } finally {
    req.resume()
  }
}

/** Many clients declare UTF-8 whatever they send, and UTF-8 is recognised anyway. */
export function declaredEncodingOf(req: MedusaRequest): string | undefined {
  const charset = /;\s*charset="?([\w-]+)/i.exec(req.headers["content-type"] ?? "")?.[1]
  return /^(utf-?8|us-ascii)$/i.test(charset ?? "") ? undefined : charset
}
