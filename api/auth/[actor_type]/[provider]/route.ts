import { defineRoute, jsonObject, z } from "../../../../framework/http/index.js"
import { MedusaError } from "../../../../framework/index.js"

export const POST = defineRoute({
  summary: "Refuse any other way to log in",
  permission: "public",
  body: jsonObject,
  response: z.never(),
  handle() {
    throw new MedusaError("not_allowed", "There is no such login provider. Use POST /auth/user/emailpass.")
  },
})
