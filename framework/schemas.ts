import { z } from "zod"
import { DATE_TIME_HINT, parseDateTime } from "./date-time.js"

const dateTimeText = z
  .string()
  .meta({ format: "date-time" })
  .transform((text, context) => {
    const date = parseDateTime(text)
    if (!date) context.addIssue({ code: "custom", message: `expected ${DATE_TIME_HINT}` })
    return date ?? z.NEVER
  })

/** Text on the wire, and a `Date` in code. Serves requests, answers, and services that are given either. */
export const dateTime = z.preprocess(
  (given: string | Date) => (given instanceof Date ? given.toJSON() || "invalid" : given),
  dateTimeText,
)

/** A name or title: stored as typed, but not empty or all spaces. */
export const label = z.string().max(255).regex(/\S/, "must not be blank")

export const jsonObject = z.record(z.string(), z.unknown())

export const idParams = z.object({ id: z.string() })

/** The body of a route that links and unlinks records. */
export const addAndRemove = z.strictObject({
  add: z.array(z.string()).max(10_000).default([]),
  remove: z.array(z.string()).max(10_000).default([]),
})

export const deletion = z.object({ id: z.string(), object: z.string(), deleted: z.boolean() })

/** Passed to a workflow's hooks, and not stored. */
export const additionalData = { additional_data: jsonObject.nullish() }
