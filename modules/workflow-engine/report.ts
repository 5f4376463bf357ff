import { z } from "zod"
import { MedusaError, schemas } from "../../framework/index.js"
import type { Execution, StoredStep } from "./journal/execution-store.js"

const Failure = z.object({ message: z.string(), code: z.string().nullable() })

const StepReport = z.object({
  id: z.string(),
  state: z.enum(["pending", "retrying", "waiting", "done", "skipped", "failed", "compensated", "compensation_failed"]),
  attempts: z.int(),
  error: Failure.nullable(),
  updated_at: schemas.dateTime.nullable(),
  output: z.unknown().optional(),
})
type StepReport = z.output<typeof StepReport>

/** `input`, `result` and each step's `output` are there only with the engine's `showStepData` option. */
export const ExecutionReport = z.object({
  steps: z.array(StepReport),
  input: z.unknown().optional(),
  result: z.unknown().optional(),
})
export type ExecutionReport = z.output<typeof ExecutionReport>

function asJson(value: unknown): unknown {
  const simplify = (_key: string, part: unknown): unknown =>
    typeof part === "bigint" ? String(part) : part instanceof Map || part instanceof Set ? [...part] : part
  return JSON.parse(JSON.stringify(value ?? null, simplify))
}

function reportStep(id: string, step: StoredStep | undefined, showsData: boolean): StepReport {
  if (!step?.record) return { id, state: "pending", attempts: 0, error: null, updated_at: null }
  const { state, attempts, compensation, output } = step.record
  const error = compensation?.error ?? step.record.error
  const forward = state === "queued" ? "retrying" : state
  return {
    id,
    state: compensation ? (compensation.error ? "compensation_failed" : "compensated") : forward,
    attempts,
    error: error ? { message: error.message, code: error instanceof MedusaError ? (error.code ?? null) : null } : null,
    updated_at: step.updatedAt,
    ...(showsData && { output: asJson(output) }),
  }
}

export function reportOn(execution: Execution, steps: readonly StoredStep[], showsData: boolean): ExecutionReport {
  const stepsById = new Map(steps.map((step) => [step.stepId, step]))
  const ids = new Set([...execution.outline, ...stepsById.keys()])
  return {
    steps: [...ids].map((id) => reportStep(id, stepsById.get(id), showsData)),
    ...(showsData && { input: asJson(execution.start.input), result: asJson(execution.outcome?.result) }),
  }
}
