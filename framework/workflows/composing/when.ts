import type { WhenNode } from "../plan.js"
import { collectNodes, currentComposition } from "./composition.js"
import { placeholder } from "./reference.js"
import { compileTemplate, type TransformContext } from "./template.js"
import { transform } from "./transform.js"
import type { Resolved } from "./workflow-data.js"

type Condition<Input> = (input: Resolved<Input>, context: TransformContext) => unknown

export interface Branch {
  /** The steps called in `compose` run only if the condition holds. Otherwise the result is undefined. */
  then<Result>(compose: () => Result): Resolved<Result> | undefined
}

export function when<Input>(input: Input, condition: Condition<Input>): Branch
export function when<Input>(name: string, input: Input, condition: Condition<Input>): Branch
export function when(...given: [unknown, Condition<unknown>] | [string, unknown, Condition<unknown>]): Branch {
  // An unnamed one is numbered once the whole workflow is composed.
  const [id, input, holds] = given.length === 3 ? given : ["", ...given]
  const condition = compileTemplate(transform(input, holds))
  return {
    then<Result>(compose: () => Result) {
      const outer = currentComposition("when().then")
      const [nodes, result] = collectNodes(outer.workflowName, compose)
      const node: WhenNode = { kind: "when", id, condition, nodes, result: compileTemplate(result) }
      outer.nodes.push(node)
      return placeholder(node, "the result of when().then()") as Resolved<Result>
    },
  }
}
