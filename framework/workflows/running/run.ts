import type { MedusaContainer } from "../../container/container.js"
import type { Database } from "../../database/database.js"
import type { Emission } from "../../events/outgoing-events.js"
import { WORKFLOW_INPUT } from "../composing/compose-plan.js"
import type { Values } from "../composing/template.js"
import type { Plan, StepFunction } from "../plan.js"
import type { WorkflowRegistry } from "../registry.js"
import type { Journal } from "./journal.js"
import { asError, type Halt, type WorkflowError } from "./outcome.js"
import { RunLocks } from "./run-locks.js"

export interface RunSettings {
  id: string
  workflowId: string
  transactionId: string
  container: MedusaContainer
  context: Record<string, unknown>
  registry: WorkflowRegistry
  /** In milliseconds since the epoch. */
  startedAt: number
}

/** What a workflow and the children that it runs as steps have in common. */
export class Run {
  readonly container: MedusaContainer
  readonly context: Record<string, unknown>
  readonly database: Database
  readonly locks: RunLocks
  readonly errors: WorkflowError[] = []
  /** The workflows that have ended, whose callbacks are due when the run ends. */
  readonly endings: { plan: Plan; result?: unknown; error?: Error | undefined }[] = []
  /** To be stored together with the run's end. */
  events: Emission[] = []
  /** For each compensation that has not worked yet, how often it was tried. */
  readonly owedCompensations: number[] = []

  constructor(
    readonly settings: RunSettings,
    kind: "atomic" | "durable",
  ) {
    this.container = settings.container
    this.context = settings.context
    this.database = settings.container.resolve("database")
    this.locks = new RunLocks(settings.container, settings.id, kind === "durable")
  }

  fail(action: string, thrown: unknown): Halt {
    const failure: WorkflowError = { action, handlerType: "invoke", error: asError(thrown) }
    this.errors.push(failure)
    return { failure }
  }
}

export interface Undo {
  id: string
  input: unknown
  compensate: StepFunction
  atomic: boolean | undefined
}

/** One workflow's progress within a run. */
export interface Frame {
  readonly run: Run
  readonly plan: Plan
  /** Goes before the ids of its steps. */
  readonly prefix: string
  /** Absent inside an atomic workflow. */
  readonly journal: Journal | undefined
  /** In milliseconds since the epoch. */
  readonly deadline: number
  readonly values: Values
  readonly undo: Undo[]
  /** What each `emitEventStep` holds back until a durable run has succeeded. */
  readonly events: Emission[][]
  /** The step to skip ahead to, or `true` to skip all the rest. */
  skipTo: string | true | undefined
  result: unknown
}

export function openFrame(
  place: Pick<Frame, "run" | "plan" | "prefix" | "journal" | "deadline">,
  input: unknown,
): Frame {
  const { run, plan, prefix, journal, deadline } = place
  const values: Values = new Map<object, unknown>().set(WORKFLOW_INPUT, input)
  return { run, plan, prefix, journal, deadline, values, undo: [], events: [], skipTo: undefined, result: undefined }
}

export function deadlineOf(plan: Plan, startedAt: number): number {
  return startedAt + (plan.timeout ?? Infinity) * 1000
}
