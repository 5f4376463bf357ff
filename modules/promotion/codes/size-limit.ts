import { MedusaError } from "../../../framework/index.js"

const MAX_CSV_BYTES = 100 * 1024 * 1024

export function refuseOversizedCsv(bytes: number): void {
  if (bytes <= MAX_CSV_BYTES) return
  throw new MedusaError("payload_too_large", "The file is larger than the limit of 100 MB. Import it in parts.")
}
