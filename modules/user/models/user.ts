import { model } from "../../../framework/index.js"
import { AuthIdentity } from "./auth-identity.js"

export const User = model
  .define("user", {
    id: model.id({ prefix: "user" }).primaryKey(),
    email: model.text().searchable(),
    first_name: model.text().searchable().nullable(),
    last_name: model.text().searchable().nullable(),
    avatar_url: model.text().nullable(),
    metadata: model.json().nullable(),
    auth_identity: model.hasOne(() => AuthIdentity, { mappedBy: "user" }),
  })
  .cascades({ delete: ["auth_identity"] })
