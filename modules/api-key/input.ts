import { z } from "zod"
import { schemas } from "../../framework/index.js"
import { API_KEY_TYPES } from "./models/api-key.js"
import { KeyRateLimit } from "./rate-limit.js"

const MAX_DELAY_SECONDS = 3650 * 24 * 60 * 60

/** How far ahead a revocation may be set. */
export const DelaySeconds = z.number().min(0).max(MAX_DELAY_SECONDS)

export const NewApiKey = z.strictObject({
  title: schemas.label,
  type: z.enum(API_KEY_TYPES),
  expires_at: schemas.dateTime.nullish(),
  rate_limit: KeyRateLimit.nullish(),
})

export const NewApiKeyFromCode = NewApiKey.extend({ created_by: z.string().nullish() })

export const ApiKeyChanges = NewApiKeyFromCode.omit({ type: true, created_by: true })
  .partial()
  .extend({ id: z.string() })

export const Revocation = z.strictObject({ revoked_by: z.string().nullish(), revoke_in: DelaySeconds.default(0) })

export type CreateApiKeyDTO = z.input<typeof NewApiKeyFromCode>
export type UpdateApiKeyDTO = z.input<typeof ApiKeyChanges>
export type RevokeApiKeyDTO = z.input<typeof Revocation>
