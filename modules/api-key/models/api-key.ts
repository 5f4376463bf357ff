import { model, type InferTypeOf } from "../../../framework/index.js"
import { KeyRateLimit } from "../rate-limit.js"

export const API_KEY_TYPES = ["secret", "publishable"] as const

export const ApiKey = model
  .define("api_key", {
    id: model.id({ prefix: "apk" }).primaryKey(),
    title: model.text().searchable(),
    type: model.enum(API_KEY_TYPES),
    /** A publishable token as it is, or the hash of a secret one, which reads as empty. */
    token: model.text().masked((row) => `case when ${row}.type = 'publishable' then ${row}.token else '' end`),
    salt: model.text().hidden(),
    redacted: model.text().searchable().index(),
    expires_at: model.dateTime().nullable(),
    rate_limit: model.json(KeyRateLimit).nullable(),
    last_used_at: model.dateTime().nullable().volatile(),
    created_by: model.text().nullable(),
    revoked_by: model.text().nullable(),
    revoked_at: model.dateTime().nullable(),
  })
  .indexes([{ on: ["created_at", "id"] }])

export type ApiKeyDTO = InferTypeOf<typeof ApiKey>
