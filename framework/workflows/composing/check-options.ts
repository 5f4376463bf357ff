import { z } from "zod"
import { SetupError } from "../../errors.js"

/** Timers overflow a little past 24 days. */
const MAX_TIMER_SECONDS = 24 * 86_400
const name = z.string().min(1).max(200)
const timeout = z.number().positive().max(MAX_TIMER_SECONDS).optional()

const FailureOptions = z.strictObject({
  name: name.optional(),
  skipOnPermanentFailure: z.union([z.boolean(), name]).optional(),
  continueOnPermanentFailure: z.boolean().optional(),
})

const SCHEMAS = {
  "child workflow": FailureOptions,
  step: FailureOptions.extend({
    maxRetries: z.int().min(0).optional(),
    retryInterval: z.number().min(0).max(MAX_TIMER_SECONDS).optional(),
    timeout,
    async: z.boolean().optional(),
    atomic: z.boolean().optional(),
    allOrNothing: z.boolean().optional(),
  }),
  // Medusa's storage options are accepted and have no effect: every durable run is stored and idempotent.
  workflow: z.strictObject({
    name,
    atomic: z.boolean().optional(),
    timeout,
    store: z.boolean().optional(),
    idempotent: z.boolean().optional(),
    retentionTime: z.number().positive().optional(),
  }),
}

export function checkOptions(kind: keyof typeof SCHEMAS, id: string, options: unknown): void {
  const issue = SCHEMAS[kind].safeParse(options).error?.issues[0]
  if (!issue) return
  const where = issue.path.length > 0 ? `${issue.path.join(".")}: ` : ""
  throw new SetupError(`The options of ${kind} "${id}" are wrong. ${where}${issue.message}`)
}
