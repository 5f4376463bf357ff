import { acquireLockStep, transform } from "../../framework/workflows/index.js"

/** Long enough to outwait a payment, or the recovery of a completion whose process died. */
const WAIT_SECONDS = 15

/** The workflow holds the lock until it ends. */
export function lockCart(id: string): void {
  acquireLockStep({ key: transform(id, (cartId) => `cart:${cartId}`), timeout: WAIT_SECONDS })
}
