import { z } from "zod"
import { schemas, validate, type Repository } from "../../framework/index.js"
import { NewApiKey } from "./input.js"
import { isRevoked } from "./lifetime.js"
import type { ApiKey } from "./models/api-key.js"
import { redact, typeOfToken } from "./token.js"

const ImportedKey = NewApiKey.pick({ title: true, type: true })
  .extend({
    id: z.string(),
    token: z.string(),
    salt: z.string(),
    redacted: z.string(),
    created_by: z.string().nullable(),
    revoked_by: z.string().nullable(),
    revoked_at: schemas.dateTime.nullable(),
    created_at: schemas.dateTime,
  })
  .refine(
    ({ type, token, salt, redacted }) =>
      type === "secret"
        ? /^[\da-f]{128}$/.test(token) && salt !== "" && /^sk_[\da-f]{3}\*{3}[\da-f]{3}$/.test(redacted)
        : typeOfToken(token) === type && redact(token) === redacted,
    { path: ["token"], error: "not in a form that can be verified here. Make a new key" },
  )
export type ImportedKey = z.input<typeof ImportedKey>

/** Stores keys as another system had them, so that their tokens go on working. Call it inside a transaction. */
export class KeyImporter {
  constructor(private readonly keys: Repository<typeof ApiKey>) {}

  async create(key: ImportedKey): Promise<void> {
    await this.keys.insert([validate(ImportedKey, key, "api_key")])
  }

  /** A revocation can only move earlier, so a key that was revoked here stays revoked. */
  async update(key: ImportedKey): Promise<void> {
    const { id, title, revoked_at, revoked_by } = validate(ImportedKey, key, "api_key")
    await this.keys.lock(id)
    const stored = await this.keys.retrieve(id)
    const isSooner = revoked_at !== null && !isRevoked(stored, revoked_at)
    await this.keys.update({ id, title, ...(isSooner && { revoked_at, revoked_by }) })
  }
}
