import type { MedusaContainer } from "../../container/container.js"
import { flatten, type FailureOptions, type Plan, type StepFunction } from "../plan.js"
import { registerHandler, registerPlan } from "../registry.js"
import type { RunOptions, RunResult } from "../running/outcome.js"
import { startRun } from "../running/start-run.js"
import { composePlan, type WorkflowOptions } from "./compose-plan.js"
import type { Hook, HookRegistrars } from "./create-hook.js"
import { addConfigurable } from "./create-step.js"
import type { WorkflowResponse } from "./responses.js"
import { compileTemplate } from "./template.js"
import type { Resolved, StandsFor, StepResult } from "./workflow-data.js"

type WithInput<Input, Options, Given = Input> = undefined extends Input
  ? [options?: Options & { input?: Given }]
  : [options: Options & { input: Given }]

export interface WorkflowRunner<Input, Result> {
  run(...options: WithInput<Input, RunOptions>): Promise<RunResult<Result>>
}

export interface Workflow<Input, Result, Hooks extends readonly Hook[] = []> {
  /** The steps get this container, so pass a request's scope to act as its caller. */
  (container: MedusaContainer): WorkflowRunner<Input, Result>
  /** Makes this workflow part of the one being composed, which compensates it if a later step fails. */
  runAsStep(...options: WithInput<Input, object, Input | StandsFor<Input>>): StepResult<Result, FailureOptions>
  getName(): string
  readonly hooks: HookRegistrars<Hooks>
}

function hookRegistrars(plan: Plan): object {
  const hooks = flatten(plan.nodes).filter((node) => node.kind === "hook")
  return Object.fromEntries(
    hooks.map((hook) => {
      const register = (invoke: StepFunction, compensate?: StepFunction): Disposable =>
        registerHandler(hook, { invoke, compensate }, register)
      return [hook.id, register]
    }),
  )
}

export function createWorkflow<Input, Result = undefined, const Hooks extends readonly Hook[] = []>(
  nameOrOptions: string | WorkflowOptions,
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a workflow need not return anything
  compose: (input: Input) => WorkflowResponse<Result, Hooks> | void,
): Workflow<Input, Resolved<Result>, Hooks> {
  const plan = composePlan(typeof nameOrOptions === "string" ? { name: nameOrOptions } : nameOrOptions, compose)
  registerPlan(plan, createWorkflow)
  const bind = (container: MedusaContainer): object => ({
    run: (options: RunOptions = {}) => startRun(plan, container, options),
  })
  return Object.assign(bind, {
    runAsStep: ({ input }: { input?: unknown } = {}) =>
      addConfigurable({ kind: "child", id: `${plan.name}-as-step`, options: {}, input: compileTemplate(input), plan }),
    getName: () => plan.name,
    hooks: hookRegistrars(plan),
  }) as Workflow<Input, Resolved<Result>, Hooks>
}
