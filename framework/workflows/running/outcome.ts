export interface RunOptions {
  /** Names a durable run. Running the same one again gives that run's outcome. */
  transactionId?: string
  /** Passed to every step. */
  context?: Record<string, unknown>
  /** With `false`, a failure is reported in `errors` only. */
  throwOnError?: boolean
}

export interface WorkflowError {
  /** The step's name. */
  action: string
  handlerType: "invoke" | "compensate"
  error: Error
}

export const RUN_STATES = ["running", "waiting", "compensating", "parked", "done", "skipped", "reverted"] as const
export type RunState = (typeof RUN_STATES)[number]

export interface RunResult<Result> {
  /** Undefined if the run failed, or goes on in the background. */
  result: Result
  errors: WorkflowError[]
  transaction: { transactionId: string; state: RunState }
}

/** Why the walk through a plan stopped short. */
export type Halt = { failure: WorkflowError } | { failure?: undefined; dueAt: number | undefined }

export interface Outcome {
  state: RunState
  result: unknown
  errors: WorkflowError[]
  /** The one among `errors` that failed the run. */
  failure?: WorkflowError | undefined
  /** When an unfinished run has more to do, in milliseconds since the epoch. */
  dueAt?: number | undefined
}

export function asError(thrown: unknown): Error {
  if (thrown instanceof Error) return thrown
  const { message } = Object(thrown) as { message?: unknown }
  return new Error(typeof message === "string" ? message : String(thrown), { cause: thrown })
}
