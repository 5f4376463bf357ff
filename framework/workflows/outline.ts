import { flatten, type Plan, type StepNode } from "./plan.js"
import type { WorkflowRegistry } from "./registry.js"

export interface OutlineEntry {
  id: string
  /** Absent for a condition, and for a child workflow as a whole. */
  step?: StepNode
}

export const childPrefix = (childId: string): string => `${childId}/`

/** All that a run of the plan may do, in order, under the ids that its journal uses. */
export function outlineOf(plan: Plan, registry: WorkflowRegistry, prefix = ""): OutlineEntry[] {
  return flatten(plan.nodes).flatMap((node): OutlineEntry[] => {
    const id = prefix + node.id
    switch (node.kind) {
      case "step":
        return [{ id, step: node }]
      case "hook":
        return registry.stepsOf(node).map((step) => ({ id: prefix + step.id, step }))
      case "when":
        return [{ id }]
      case "child":
        return [...outlineOf(node.plan, registry, childPrefix(id)), { id }]
    }
  })
}
