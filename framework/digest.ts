import { hash } from "node:crypto"

/** A fast stand-in for a secret that is too random to guess. Not for passwords. */
export function digestOf(secret: string): string {
  return hash("sha256", secret, "base64url")
}
