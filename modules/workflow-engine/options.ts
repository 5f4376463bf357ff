import { z } from "zod"

export const EngineOptions = z.strictObject({
  /** How long a finished run is kept, and so how long its `transactionId` is remembered. */
  retentionSeconds: z
    .number()
    .min(1)
    .default(7 * 86_400),
  /** How long a run's process may be silent before a worker takes the run over. */
  leaseSeconds: z.number().min(1).max(3600).default(8),
  /** Whether the execution routes show inputs, outputs and results. */
  showStepData: z.boolean().default(false),
  /** Field names to blank in the journal, beside those of passwords and secrets. */
  secretFields: z.array(z.string()).default([]),
})

export type EngineOptions = z.output<typeof EngineOptions>
