import type { MedusaContainer } from "../../container/container.js"
import { SetupError } from "../../errors.js"
import { generateId } from "../../ids.js"
import type { Plan } from "../plan.js"
import { WorkflowRegistry } from "../registry.js"
import { inTurn } from "./atomic.js"
import { announceEnd, execute } from "./execute.js"
import { WORKFLOW_RUNTIME, type WorkflowRuntime } from "./journal.js"
import type { Outcome, RunOptions, RunResult } from "./outcome.js"
import { Run, type RunSettings } from "./run.js"

const outsideAnyApp = new WorkflowRegistry([])

async function runAtomically(plan: Plan, settings: RunSettings, input: unknown): Promise<Outcome> {
  const run = new Run(settings, "atomic")
  const outcome = await inTurn(run.database, () => execute(run, plan, input)).finally(() => run.locks.releaseAll())
  await announceEnd(run, outcome)
  return outcome
}

export async function startRun(
  plan: Plan,
  container: MedusaContainer | undefined,
  options: RunOptions & { input?: unknown },
): Promise<RunResult<unknown>> {
  if (typeof container?.resolve !== "function") {
    throw new SetupError(`Workflow "${plan.name}" needs a container: call it as workflow(container).run({ input }).`)
  }
  const runtime = container.resolve<WorkflowRuntime>(WORKFLOW_RUNTIME, { allowUnregistered: true })
  const id = generateId()
  const { input, transactionId = id, context = {} } = options
  let outcome: Outcome
  if (plan.atomic) {
    const registry = runtime?.registry ?? outsideAnyApp
    const settings = { id, workflowId: plan.name, transactionId, container, context, registry, startedAt: Date.now() }
    outcome = await runAtomically(plan, settings, input)
  } else {
    if (!runtime) throw new SetupError(`Workflow "${plan.name}" needs the container of an app with a workflow engine.`)
    outcome = await runtime.runDurably(plan, container, { input, transactionId, context })
  }
  if (outcome.failure && options.throwOnError !== false) throw outcome.failure.error
  return { result: outcome.result, errors: outcome.errors, transaction: { transactionId, state: outcome.state } }
}
