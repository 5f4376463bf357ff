import type { Terms } from "./terms.js"

export interface UniqueCode {
  code: string
  code_key: string
  limit: number | null
  /** Trimmed and in lower case. */
  customer_email: string | null
  /** Milliseconds since the epoch. */
  expires_at: number | null
}

/** A promotion that a cart has met: through a code, or because it is automatic. */
export interface Candidate {
  readonly terms: Terms
  /** The code as the caller gave it. An automatic promotion has none. */
  readonly typed?: string
  readonly uniqueCode?: UniqueCode
}

export function codeOf({ terms, uniqueCode }: Candidate): string {
  return uniqueCode?.code ?? terms.code
}
