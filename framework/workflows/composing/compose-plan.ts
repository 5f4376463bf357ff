import { SetupError } from "../../errors.js"
import { flatten, type Plan, type PlanNode } from "../plan.js"
import { checkOptions } from "./check-options.js"
import { collectNodes } from "./composition.js"
import { placeholder } from "./reference.js"
import { WorkflowResponse, type WorkflowCallbacks, type WorkflowResponseOptions } from "./responses.js"
import { compileTemplate } from "./template.js"

export interface WorkflowOptions {
  name: string
  /** All steps share one database transaction, and nothing is journalled. */
  atomic?: boolean
  /** Seconds after the start from which no step may begin or go on. */
  timeout?: number
  /** Accepted for code written for Medusa. Every durable run is stored, and kept as the engine's options say. */
  store?: boolean
  idempotent?: boolean
  retentionTime?: number
}

/** The source of every workflow's input placeholder. */
export const WORKFLOW_INPUT = {}

function nameNodes(workflowName: string, nodes: readonly PlanNode[]): void {
  const taken = new Set<string>()
  let unnamed = 0
  for (const node of flatten(nodes)) {
    node.id ||= `when-${++unnamed}`
    if (taken.has(node.id)) {
      throw new SetupError(
        `Workflow "${workflowName}" has two steps named "${node.id}". Rename one with .config({ name }).`,
      )
    }
    taken.add(node.id)
  }
}

function findAsyncStep(nodes: readonly PlanNode[]): string | undefined {
  return flatten(nodes).find((node) =>
    node.kind === "child" ? findAsyncStep(node.plan.nodes) : node.kind === "step" && node.options.async,
  )?.id
}

function callbacksOf(response: unknown): WorkflowCallbacks<unknown> {
  if (!(response instanceof WorkflowResponse)) return {}
  const { hooks, ...callbacks } = response.options as WorkflowResponseOptions<unknown, unknown>
  return Array.isArray(hooks) ? callbacks : { ...(hooks as object), ...callbacks }
}

export function composePlan(options: WorkflowOptions, compose: (input: never) => unknown): Plan {
  const { name, atomic = false, timeout } = options
  checkOptions("workflow", name, options)
  const input = placeholder(WORKFLOW_INPUT, `the input of workflow "${name}"`)
  const [nodes, response] = collectNodes(name, () => compose(input as never))
  nameNodes(name, nodes)
  const asyncStep = atomic ? findAsyncStep(nodes) : undefined
  if (asyncStep !== undefined) {
    throw new SetupError(`Workflow "${name}" is atomic, so it cannot wait for the async step "${asyncStep}".`)
  }
  const { onSuccess, onFailure } = callbacksOf(response)
  const result = compileTemplate(response instanceof WorkflowResponse ? response.result : response)
  return { name, atomic, timeout, nodes, result, onSuccess, onFailure: onFailure as Plan["onFailure"] }
}
