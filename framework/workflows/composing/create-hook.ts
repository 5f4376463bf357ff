import type { HookNode } from "../plan.js"
import { currentComposition } from "./composition.js"
import type { Compensate, Invoke } from "./create-step.js"
import { placeholder } from "./reference.js"
import { compileTemplate } from "./template.js"
import type { Resolved, StandsFor } from "./workflow-data.js"

export interface Hook<Name extends string = string, Input = unknown> extends StandsFor<Input> {
  readonly name: Name
  /** What the last handler that returned something returned. */
  getResult(): unknown
}

/** Adds a handler, which runs as a step of the workflow. Disposal removes it. */
export type HookRegistrar<Input> = <Output, CompensateInput = Output>(
  invoke: Invoke<Input, Output, CompensateInput>,
  compensate?: Compensate<CompensateInput>,
) => Disposable

export type HookRegistrars<Hooks extends readonly Hook[]> = {
  [Each in Hooks[number] as Each["name"]]: HookRegistrar<Resolved<Each>>
}

export function createHook<Name extends string, Input>(name: Name, input: Input): Hook<Name, Resolved<Input>> {
  const { nodes, workflowName } = currentComposition("createHook")
  const node: HookNode = { kind: "hook", id: name, workflowName, input: compileTemplate(input) }
  nodes.push(node)
  return { name, getResult: () => placeholder(node, `the result of hook "${name}"`) } as Hook<Name, Resolved<Input>>
}
