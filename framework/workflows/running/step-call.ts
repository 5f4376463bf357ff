import { SpanStatusCode, trace } from "@opentelemetry/api"
import type { MedusaContainer } from "../../container/container.js"
import type { StepContext, StepFunction } from "../plan.js"
import { asError } from "./outcome.js"
import type { Frame } from "./run.js"

/** One call of a step or of its compensation, and the context that it gets. */
export class StepCall implements StepContext {
  readonly container: MedusaContainer
  readonly context: Record<string, unknown>
  readonly workflowId: string
  readonly transactionId: string
  readonly idempotencyKey: string
  readonly #frame: Frame
  readonly #stepId: string
  #timeout: AbortController | undefined

  constructor(
    frame: Frame,
    stepId: string,
    readonly attempt: number,
  ) {
    const { id, container, context, workflowId, transactionId } = frame.run.settings
    this.#frame = frame
    this.#stepId = stepId
    this.container = container
    this.context = context
    this.workflowId = workflowId
    this.transactionId = transactionId
    this.idempotencyKey = `${id}:${stepId}`
  }

  static frameOf(context: StepContext): Frame {
    if (context instanceof StepCall) return context.#frame
    throw new TypeError("This is not the context that a workflow gave its step.")
  }

  // Made on demand: a signal costs more than all the rest of a step.
  get signal(): AbortSignal {
    const { signal } = (this.#timeout ??= new AbortController())
    return this.#frame.journal ? AbortSignal.any([signal, this.#frame.journal.signal]) : signal
  }

  abort(reason: Error): void {
    ;(this.#timeout ??= new AbortController()).abort(reason)
  }

  run(kind: "step" | "compensate", work: StepFunction, input: unknown): Promise<unknown> {
    return trace.getTracer("medusa-like").startActiveSpan(`${kind} ${this.#stepId}`, async (span) => {
      if (span.isRecording()) {
        span.setAttributes({
          "workflow.name": this.workflowId,
          "workflow.transaction_id": this.transactionId,
          "workflow.step": this.#stepId,
          "workflow.attempt": this.attempt,
        })
      }
      try {
        return await this.#frame.run.locks.actAsOwner(() => work(input, this))
      } catch (error) {
        span.setStatus({ code: SpanStatusCode.ERROR }).setAttribute("error.type", asError(error).name)
        throw error
      } finally {
        span.end()
      }
    })
  }
}
