export interface Budget {
  code: string
  type: "usage" | "spend" | "use_by_attribute" | "spend_by_attribute"
  limit: number
}

export interface Redemption {
  id: string
  reference: string
  status: "held" | "confirmed" | "canceled" | "expired"
  customer_id: string
  expires_at: string | Date | null
  applied: { code: string; amount: number }[]
}

/** What the clients saw. Times are milliseconds since 1970. */
export class History {
  readonly budgets: Budget[] = []
  /** Every 200 that showed a redemption. */
  readonly answers: { redemption: Redemption; at: number }[] = []
  /** By redemption, when a cancel was first sent, whatever came of it. */
  readonly cancelsSent = new Map<string, number>()
  readonly completedCarts = new Set<string>()
  /** By key, when its revocation was answered. */
  readonly revocations = new Map<string, number>()
  readonly keyUses: { id: string; sentAt: number; wasAccepted: boolean }[] = []
  /** Answers that no fault excuses, such as a 500. */
  readonly wrongAnswers: string[] = []
  readonly statuses: Record<string, number> = {}
  /** Requests with a definite outcome. The others were cut off, or got a 503. */
  operations = 0
}

/** What the database holds once everything has settled. */
export interface Outcome {
  redemptions: Redemption[]
  carts: { id: string; is_completed: boolean; payments: number }[]
  revokedKeys: string[]
  deliveries: { name: string; id: string }[]
  /** Holds, locks, unfinished runs and failed events. */
  leftovers: string[]
}
