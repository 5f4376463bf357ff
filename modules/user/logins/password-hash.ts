import * as published from "scrypt-kdf"

// Its declarations promise named exports, but it has only a default one.
const scrypt = (published as unknown as { default: typeof published }).default

/** The cost and the format are Medusa's, so that its hashes verify here and take the same time. */
const COST = { logN: 15, r: 8, p: 1 }

export async function hashPassword(password: string): Promise<string> {
  return Buffer.from(await scrypt.kdf(password, COST)).toString("base64")
}

/** Does the same work when there is no hash, so that timing does not tell which accounts exist. */
export async function matchesHash(password: string, hash: string | null | undefined): Promise<boolean> {
  if (hash) return scrypt.verify(hash, password)
  await hashPassword(password)
  return false
}
