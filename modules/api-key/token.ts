import crypto from "node:crypto"
import type { ApiKeyDTO } from "./models/api-key.js"

type KeyType = ApiKeyDTO["type"]

export interface StoredToken {
  token: string
  salt: string
  redacted: string
}

const HASH_BYTES = 64

export function typeOfToken(token: string): KeyType | undefined {
  if (!/^[sp]k_[\da-f]{64}$/.test(token)) return undefined
  return token.startsWith("sk_") ? "secret" : "publishable"
}

export function redact(token: string): string {
  return `${token.slice(0, 6)}***${token.slice(-3)}`
}

/** Medusa's recipe, so that its keys carry over: Node's default cost, with the salt's hex text as the salt. */
export function hashToken(token: string, salt: string): Promise<string> {
  return new Promise((resolve, reject) => {
    crypto.scrypt(token, salt, HASH_BYTES, (error, hash) => (error ? reject(error) : resolve(hash.toString("hex"))))
  })
}

export async function generateToken(type: KeyType): Promise<{ token: string; stored: StoredToken }> {
  const token = `${type === "secret" ? "sk" : "pk"}_${crypto.randomBytes(32).toString("hex")}`
  const redacted = redact(token)
  if (type === "publishable") return { token, stored: { token, salt: "", redacted } }
  const salt = crypto.randomBytes(16).toString("hex")
  return { token, stored: { token: await hashToken(token, salt), salt, redacted } }
}

export function equalInConstantTime(left: string, right: string): boolean {
  const [leftBytes, rightBytes] = [Buffer.from(left), Buffer.from(right)]
  return leftBytes.length === rightBytes.length && crypto.timingSafeEqual(leftBytes, rightBytes)
}
