import type { ChildNode, StepContext, StepFunction, StepNode, StepOptions } from "../plan.js"
import { checkOptions } from "./check-options.js"
import { currentComposition } from "./composition.js"
import { placeholder } from "./reference.js"
import type { StepResponse } from "./responses.js"
import { compileTemplate } from "./template.js"
import type { StandsFor, StepResult } from "./workflow-data.js"

export type Invoke<Input, Output, CompensateInput> = (
  input: Input,
  context: StepContext,
) => Promise<StepResponse<Output, CompensateInput> | Output> | StepResponse<Output, CompensateInput> | Output

export type Compensate<CompensateInput> = (input: CompensateInput, context: StepContext) => unknown

export type Step<Input, Output> = (
  ...input: undefined extends Input ? [input?: Input | StandsFor<Input>] : [input: Input | StandsFor<Input>]
) => StepResult<Output>

/** Adds the node to the workflow being composed, and returns the placeholder of its result. */
export function addConfigurable(node: StepNode | ChildNode): unknown {
  const kind = node.kind === "step" ? "step" : "child workflow"
  currentComposition(`The ${kind} "${node.id}"`).nodes.push(node)
  return placeholder(node, `the result of ${kind} "${node.id}"`, (options: StepOptions) => {
    checkOptions(kind, node.id, options)
    node.options = { ...node.options, ...options }
    node.id = options.name ?? node.id
  })
}

export function createStep<Input, Output, CompensateInput = Output>(
  nameOrOptions: string | (StepOptions & { name: string }),
  invoke: Invoke<Input, Output, CompensateInput>,
  compensate?: Compensate<CompensateInput>,
): Step<Input, Output> {
  const options = typeof nameOrOptions === "string" ? { name: nameOrOptions } : nameOrOptions
  checkOptions("step", options.name, options)
  const definition = {
    id: options.name,
    options,
    invoke: invoke as StepFunction,
    compensate: compensate as StepFunction,
  }
  return (...[input]) =>
    addConfigurable({ kind: "step", ...definition, input: compileTemplate(input) }) as StepResult<Output>
}
