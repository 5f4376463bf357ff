import { normalizeEmail } from "../pricing/customer.js"
import { type Counter, counterOf } from "../pricing/meters.js"

/** The counter that a cart with this value of a budget's attribute is charged to. */
export function counterNamed(attribute: string, value: string): Counter {
  return counterOf(attribute, attribute === "customer_email" ? normalizeEmail(value) : value)
}
