export interface Customer {
  readonly id: string | undefined
  /** Trimmed and in lower case. */
  readonly email: string | undefined
}

interface CustomerFields {
  customer_id?: string | null
  customer?: { id?: string | null } | null
  email?: string | null
}

export function normalizeEmail(email: string): string {
  return email.trim().toLowerCase()
}

function unlessBlank(text: string | null | undefined): string | undefined {
  return text?.trim() ? text : undefined
}

export function customerOf(cart: CustomerFields): Customer {
  return {
    id: unlessBlank(cart.customer_id) ?? unlessBlank(cart.customer?.id),
    email: unlessBlank(normalizeEmail(cart.email ?? "")),
  }
}
