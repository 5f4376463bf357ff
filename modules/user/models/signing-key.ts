import { model } from "../../../framework/index.js"

/** Signs tokens when `JWT_SECRET` is not set. */
export const SigningKey = model
  .define("signing_key", {
    id: model.text().primaryKey(),
    secret: model.text().hidden(),
  })
  .volatile()
