import { randomUUID } from "node:crypto"
import { Modules, type MedusaContainer } from "medusa-like"
import { createStep, createWorkflow, StepResponse } from "medusa-like/workflows"
import { vi } from "vitest"

type App = { container: MedusaContainer }

export const eventually = <Result>(check: () => Result | Promise<Result>, timeout = 30_000) =>
  vi.waitFor(check, { timeout, interval: 25 })

/** `createWorkflow` under a name that no other test has. */
export const workflowsThatAre = (options: { atomic?: boolean; timeout?: number }) =>
  ((name: string, compose: never) =>
    createWorkflow({ name: `${name}-${randomUUID()}`, ...options }, compose)) as typeof createWorkflow

/** Steps that write down what happens to them. */
export function diary() {
  const entries: string[] = []
  const undo = (name: string) => (data: unknown) => void entries.push(`undo ${name} with ${String(data)}`)
  return {
    entries,
    step: (name: string) =>
      createStep(
        name,
        (input: unknown) => {
          entries.push(name)
          return new StepResponse(input ?? name, `${String(input ?? name)}'s data`)
        },
        undo(name),
      ),
    failingStep: (name: string, error = new Error(`${name} failed`)) =>
      createStep(
        name,
        (): string => {
          entries.push(name)
          throw error
        },
        undo(name),
      ),
  }
}

export async function runOf({ container }: App, transactionId: string) {
  const [run] = await container
    .resolve(Modules.WORKFLOW_ENGINE)
    .listWorkflowExecutions({ transaction_id: transactionId })
  return run
}

export const runInState = (app: App, transactionId: string, state: string, timeout?: number) =>
  eventually(async () => {
    const run = await runOf(app, transactionId)
    if (run?.state !== state) throw new Error(`The run ${transactionId} is ${run?.state}, not ${state}.`)
    return run
  }, timeout)
