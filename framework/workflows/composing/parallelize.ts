import { SetupError } from "../../errors.js"
import { flatten } from "../plan.js"
import { currentComposition } from "./composition.js"
import { referenceOf } from "./reference.js"

/** Runs the steps at the same time. None of them may use another's result. */
export function parallelize<Results extends unknown[]>(...results: Results): Results {
  const { nodes, workflowName } = currentComposition("parallelize")
  const sources = new Set(results.map((result) => referenceOf(result)?.source))
  const group = nodes.splice(Math.max(0, nodes.length - sources.size))
  if (group.length !== sources.size || !group.every((node) => sources.has(node))) {
    throw new SetupError(`In workflow "${workflowName}", parallelize takes steps that are called in its arguments.`)
  }
  for (const node of flatten(group)) {
    const { sources: needed } = node.kind === "when" ? node.condition : node.input
    if (group.some((neighbour) => needed.has(neighbour))) {
      throw new SetupError(
        `In workflow "${workflowName}", "${node.id}" needs the result of a step that runs beside it.`,
      )
    }
  }
  nodes.push({ kind: "parallel", nodes: group })
  return results
}
