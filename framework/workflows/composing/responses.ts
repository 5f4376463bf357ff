import type { Hook } from "./create-hook.js"
import type { Resolved } from "./workflow-data.js"

/** Thrown by `StepResponse.permanentFailure`. The caller sees its cause. */
export class PermanentFailure extends Error {
  constructor(
    cause: Error,
    readonly compensateInput: unknown,
  ) {
    super(cause.message, { cause })
  }
}

export class StepResponse<Output = undefined, CompensateInput = Output> {
  readonly #output: Output
  readonly #compensateInput: CompensateInput

  /** Without `compensateInput`, the compensation gets the output. */
  constructor(output?: Output, compensateInput?: CompensateInput) {
    this.#output = output as Output
    this.#compensateInput = (compensateInput === undefined ? output : compensateInput) as CompensateInput
  }

  get output(): Output {
    return this.#output
  }

  get compensateInput(): CompensateInput {
    return this.#compensateInput
  }

  /** The step did nothing: its result is undefined, and it is not compensated. */
  static skip(): StepResponse<undefined, never> {
    return SKIPPED
  }

  /** Fails the step without further retries. With `compensateInput`, the step's own compensation runs too. */
  static permanentFailure(reason: string | Error = "The step failed permanently.", compensateInput?: unknown): never {
    throw new PermanentFailure(typeof reason === "string" ? new Error(reason) : reason, compensateInput)
  }
}

export const SKIPPED = new StepResponse<undefined, never>()

export interface WorkflowCallbacks<Result> {
  /** Runs after the workflow has succeeded. An error in it is logged. */
  onSuccess?: (result: Resolved<Result>) => unknown
  /** Runs after the workflow has failed and been compensated. An error in it is logged. */
  onFailure?: (error: Error) => unknown
}

export interface WorkflowResponseOptions<Result, Hooks> extends WorkflowCallbacks<Result> {
  hooks?: Hooks | WorkflowCallbacks<Result>
}

export class WorkflowResponse<Result, const Hooks extends readonly Hook[] = []> {
  constructor(
    readonly result: Result,
    readonly options: WorkflowResponseOptions<NoInfer<Result>, Hooks> = {},
  ) {}
}
