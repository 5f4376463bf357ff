import { dateTime, z } from "../../../framework/http/index.js"

export const IndexResponse = z.object({
  index: z.object({
    size: z.int().describe("Active automatic promotions"),
    unconditional: z.int().describe("Those with no `in` or `eq` rule, which every cart is checked against"),
    built_at: dateTime,
    updated_at: dateTime,
    age_seconds: z.number(),
    is_following_changes: z.boolean().describe("False while the instance must ask the database what has changed"),
  }),
})
