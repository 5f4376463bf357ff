import { evaluate } from "../composing/template.js"
import { flatten, toleratesFailure, type HookNode, type ParallelNode, type PlanNode, type WhenNode } from "../plan.js"
import { compute, RESPONSE } from "./compute.js"
import type { Halt } from "./outcome.js"
import { runChild } from "./run-child.js"
import { runStep } from "./run-step.js"
import type { Frame } from "./run.js"

async function runHook(node: HookNode, frame: Frame): Promise<Halt | undefined> {
  for (const step of frame.run.settings.registry.stepsOf(node)) {
    const halt = await runStep(step, frame)
    if (halt) return halt
    frame.values.set(node, frame.values.get(step) ?? frame.values.get(node))
  }
  return undefined
}

async function runWhen(node: WhenNode, frame: Frame): Promise<Halt | undefined> {
  const id = frame.prefix + node.id
  let state = frame.journal?.recall(id)?.state
  if (state !== "done" && state !== "skipped") {
    const condition = await compute(node.id, node.condition, frame)
    if (!("value" in condition)) return condition
    state = condition.value ? "done" : "skipped"
    await frame.journal?.record(id, { state, attempts: 1 })
  }
  if (state === "skipped") {
    frame.skipTo = undefined
    return undefined
  }
  const halt = await runNodes(node.nodes, frame)
  if (halt || frame.skipTo !== undefined) return halt
  const result = await compute(`${node.id}${RESPONSE}`, node.result, frame)
  if (!("value" in result)) return result
  frame.values.set(node, result.value)
  return undefined
}

function needsSavepoint(node: PlanNode): boolean {
  return node.kind !== "step" || toleratesFailure(node.options) || Boolean(node.options.maxRetries)
}

/** A failure takes effect once every branch has ended, so that all that they did can be compensated. */
async function runParallel({ nodes }: ParallelNode, frame: Frame): Promise<Halt | undefined> {
  frame.skipTo = undefined
  const branches = nodes.map((node) => ({ node, frame: { ...frame } }))
  const halts: (Halt | undefined)[] = []
  if (frame.run.database.currentTransaction && (frame.journal !== undefined || nodes.some(needsSavepoint))) {
    // Savepoints nest and cannot overlap.
    for (const branch of branches) if (!halts.at(-1)?.failure) halts.push(await runNode(branch.node, branch.frame))
  } else {
    const track = async (branch: (typeof branches)[number]): Promise<number> =>
      halts.push(await runNode(branch.node, branch.frame))
    for (const settled of await Promise.allSettled(branches.map(track))) {
      if (settled.status === "rejected") throw settled.reason
    }
  }
  frame.skipTo = branches.find((branch) => branch.frame.skipTo !== undefined)?.frame.skipTo
  const pauses = halts.flatMap((halt) => (halt && !halt.failure ? [halt.dueAt ?? Infinity] : []))
  if (pauses.length === 0) return halts.find((halt) => halt)
  const dueAt = Math.min(...pauses)
  return { dueAt: dueAt === Infinity ? undefined : dueAt }
}

function runNode(node: PlanNode, frame: Frame): Promise<Halt | undefined> {
  switch (node.kind) {
    case "step":
      return runStep(node, frame)
    case "hook":
      return runHook(node, frame)
    case "when":
      return runWhen(node, frame)
    case "parallel":
      return runParallel(node, frame)
    case "child":
      return runChild(node, frame, finishPlan)
  }
}

async function runNodes(nodes: readonly PlanNode[], frame: Frame): Promise<Halt | undefined> {
  for (const node of nodes) {
    if (frame.skipTo !== undefined) {
      if (!flatten([node]).some(({ id }) => id === frame.skipTo)) continue
      if (node.kind !== "when" || node.id === frame.skipTo) frame.skipTo = undefined
    }
    const halt = await runNode(node, frame)
    if (halt) return halt
  }
  return undefined
}

/** Runs the given nodes of the frame's plan, and computes its result. */
export async function finishPlan(frame: Frame, nodes: readonly PlanNode[]): Promise<Halt | undefined> {
  const halt = await runNodes(nodes, frame)
  if (halt) return halt
  if (frame.skipTo !== undefined) {
    // A transform may not cope with the results that are missing, and a skipped workflow does not fail.
    frame.result = await evaluate(frame.plan.result, frame.values, frame.run).catch(() => undefined)
    return undefined
  }
  const result = await compute(RESPONSE, frame.plan.result, frame)
  if (!("value" in result)) return result
  frame.result = result.value
  return undefined
}
