import { SetupError } from "../../errors.js"
import type { PlanNode } from "../plan.js"

interface Composition {
  workflowName: string
  nodes: PlanNode[]
}

let current: Composition | undefined

export function currentComposition(caller: string): Composition {
  if (current) return current
  throw new SetupError(`${caller} can only be called while a workflow is composed, inside createWorkflow's function.`)
}

/** Runs `compose`, and gathers the nodes that it adds. */
export function collectNodes<Result>(workflowName: string, compose: () => Result): [PlanNode[], Result] {
  const outer = current
  const nodes: PlanNode[] = []
  current = { workflowName, nodes }
  try {
    const result = compose()
    if (result instanceof Promise) {
      result.catch(() => undefined)
      throw new SetupError(`Workflow "${workflowName}" is composed by an async function. Only steps may be async.`)
    }
    return [nodes, result]
  } finally {
    current = outer
  }
}
