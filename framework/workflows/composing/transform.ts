import { SetupError } from "../../errors.js"
import { currentComposition } from "./composition.js"
import { placeholder } from "./reference.js"
import { compileTemplate, Transform, type TransformContext } from "./template.js"
import type { Resolved } from "./workflow-data.js"

/** Computes a value from others when the workflow runs. Keep it pure: a resumed run computes it again. */
export function transform<Input, Output>(
  input: Input,
  compute: (input: Resolved<Input>, context: TransformContext) => Output,
  ...more: never[]
): Awaited<Output> {
  const { workflowName } = currentComposition("transform")
  if (more.length > 0) {
    throw new SetupError(
      `In workflow "${workflowName}", transform takes one function. Pass its result to another transform.`,
    )
  }
  const source = new Transform(compileTemplate(input), compute as Transform["compute"])
  return placeholder(source, "the result of a transform") as Awaited<Output>
}
