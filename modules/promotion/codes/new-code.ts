export interface NewCode {
  code: string
  limit: number
  /** Trimmed and in lower case. */
  customer_email: string | null
  /** In ISO 8601. */
  expires_at: string | null
}
