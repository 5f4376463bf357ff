import { addConfigurable, type Step } from "../composing/create-step.js"
import { compileTemplate } from "../composing/template.js"
import type { StepResult } from "../composing/workflow-data.js"
import type { StepFunction } from "../plan.js"
import type { LockRequest } from "../running/run-locks.js"
import { StepCall } from "../running/step-call.js"

function lockStep<Input extends LockRequest>(lockEffect: "acquire" | "release"): Step<Input, Input> {
  const invoke: StepFunction = async (request, context) => {
    const { run, prefix } = StepCall.frameOf(context)
    await run.locks[lockEffect](prefix, request as Input)
    return request
  }
  const definition = { id: `${lockEffect}-lock-step`, options: {}, invoke, compensate: undefined, lockEffect }
  return (...[input]) =>
    addConfigurable({ kind: "step", ...definition, input: compileTemplate(input) }) as StepResult<Input>
}

/** Holds the keys until `releaseLockStep`, or until the workflow ends in any way. */
export const acquireLockStep = lockStep<LockRequest>("acquire")

/** A key that a parent workflow holds too stays with the parent. */
export const releaseLockStep = lockStep<Pick<LockRequest, "key">>("release")
