import { model } from "../../../framework/index.js"
import { User } from "./user.js"

export const EMAIL_INDEX = "auth_identity_email_unique"

/** How a user logs in. */
export const AuthIdentity = model.define("auth_identity", {
  id: model.id({ prefix: "authid" }).primaryKey(),
  /** The user's email in lower case. */
  email: model.text().unique(EMAIL_INDEX),
  password_hash: model.text().nullable().hidden(),
  /** Tokens and sessions carry it, so raising it ends them all. */
  password_version: model.number().default(0),
  user: model.belongsTo(() => User, { mappedBy: "auth_identity" }),
})
