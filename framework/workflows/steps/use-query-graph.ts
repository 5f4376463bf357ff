import type { GraphOptions, GraphRequest, GraphResult, GraphRow } from "../../links/query.js"
import { createStep } from "../composing/create-step.js"
import type { StepResult } from "../composing/workflow-data.js"

type GraphInput<Name extends string> = GraphRequest<Name> & { options?: GraphOptions }

const queryGraphStep = createStep(
  "use-query-graph-step",
  ({ options, ...request }: GraphInput<string>, { container }) => container.resolve("query").graph(request, options),
)

/** `query.graph` as a step. */
export function useQueryGraphStep<const Name extends string>(
  input: GraphInput<Name>,
): StepResult<GraphResult<GraphRow<Name>>> {
  return queryGraphStep(input) as unknown as StepResult<GraphResult<GraphRow<Name>>>
}
