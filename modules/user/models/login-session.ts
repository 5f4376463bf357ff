import { model } from "../../../framework/index.js"

export const LoginSession = model
  .define("login_session", {
    /** A digest of the cookie, so that reading this table logs nobody in. */
    id: model.text().primaryKey(),
    user_id: model.text(),
    password_version: model.number(),
    expires_at: model.dateTime().index(),
  })
  .volatile()
