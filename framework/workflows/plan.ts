import type { MedusaContainer } from "../container/container.js"
import type { Template } from "./composing/template.js"

/** What happens to the workflow when a step has failed for good. */
export interface FailureOptions {
  /** Unique in its workflow. */
  name?: string
  /** Skip the rest of the workflow, or with a step's name, skip ahead to that step. Nothing is compensated. */
  skipOnPermanentFailure?: boolean | string
  /** Go on with the next step. The failed one's result is undefined. */
  continueOnPermanentFailure?: boolean
}

export interface StepOptions extends FailureOptions {
  /** Further attempts after the first. */
  maxRetries?: number
  /** Seconds between attempts. */
  retryInterval?: number
  /** Seconds that one attempt may take. */
  timeout?: number
  /** Runs on a worker. If it returns nothing, the run waits for `setStepSuccess` or `setStepFailure`. */
  async?: boolean
  /** In a durable run, the step's writes commit together with its journal entry. So do its compensation's. */
  atomic?: boolean
  /** @internal It commits all its writes or none by itself, so alone in an atomic workflow it needs no transaction. */
  allOrNothing?: boolean
}

export interface StepContext {
  readonly container: MedusaContainer
  /** What the caller passed to `run` as `context`. */
  readonly context: Record<string, unknown>
  readonly workflowId: string
  readonly transactionId: string
  /** The same in every attempt of this step in this run, and in its compensation. */
  readonly idempotencyKey: string
  /** Counts from 1. */
  readonly attempt: number
  /** Aborts when the step times out, or when the run has passed to another process. */
  readonly signal: AbortSignal
}

export type StepFunction = (input: unknown, context: StepContext) => unknown

export interface StepNode {
  kind: "step"
  id: string
  options: StepOptions
  input: Template
  invoke: StepFunction
  compensate: StepFunction | undefined
  /** Set on the lock steps, whose effect a resumed run must rebuild. Their result is their input. */
  lockEffect?: "acquire" | "release"
  /** Set on `emitEventStep`. In a durable run its result is the events that wait for the run to succeed. */
  holdsEvents?: boolean
}

export interface HookNode {
  kind: "hook"
  id: string
  workflowName: string
  input: Template
}

export interface WhenNode {
  kind: "when"
  id: string
  condition: Template
  nodes: PlanNode[]
  result: Template
}

export interface ChildNode {
  kind: "child"
  id: string
  options: FailureOptions
  input: Template
  plan: Plan
}

export interface ParallelNode {
  kind: "parallel"
  nodes: PlanNode[]
}

export type PlanNode = StepNode | HookNode | WhenNode | ChildNode | ParallelNode

export interface Plan {
  name: string
  atomic: boolean
  timeout: number | undefined
  nodes: PlanNode[]
  result: Template
  onSuccess: ((result: unknown) => unknown) | undefined
  onFailure: ((error: unknown) => unknown) | undefined
}

/** The nodes and all that they group, in order. A child workflow counts as one. */
export function flatten(nodes: readonly PlanNode[]): Exclude<PlanNode, ParallelNode>[] {
  return nodes.flatMap((node) => {
    if (node.kind === "parallel") return flatten(node.nodes)
    return node.kind === "when" ? [node, ...flatten(node.nodes)] : [node]
  })
}

export function toleratesFailure(options: FailureOptions): boolean {
  return Boolean(options.continueOnPermanentFailure) || Boolean(options.skipOnPermanentFailure)
}
