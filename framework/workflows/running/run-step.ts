import { setTimeout as sleep } from "node:timers/promises"
import { toleratesFailure, type ChildNode, type StepNode } from "../plan.js"
import { attemptStep, takeCharge } from "./attempt.js"
import type { Emission } from "../../events/outgoing-events.js"
import type { Attempt, Journal, StepRecord } from "./journal.js"
import type { Halt } from "./outcome.js"
import type { LockRequest } from "./run-locks.js"
import type { Frame } from "./run.js"
import { attemptDeadline, timedOut } from "./timeout.js"

function recordOf(attempt: Attempt, attempts: number, node: StepNode, frame: Frame): StepRecord {
  const undo = node.compensate && attempt.undo
  if (attempt.state !== "failed") return { state: attempt.state, attempts, output: attempt.output, undo }
  const { maxRetries = 0, retryInterval = 0 } = node.options
  const { error } = attempt
  const now = Date.now()
  if (attempt.isPermanent || attempts > maxRetries || now >= frame.deadline) {
    return { state: "failed", attempts, error, undo }
  }
  const dueAt = retryInterval > 0 ? Math.min(now + retryInterval * 1000, frame.deadline) : undefined
  return { state: "queued", attempts, error, dueAt }
}

async function settleInPlace(node: StepNode, frame: Frame): Promise<StepRecord> {
  for (let attempts = 1; ; attempts++) {
    const attempt = await attemptStep(node, frame, { number: attempts, deadline: attemptDeadline(node, frame) })
    const record = recordOf(attempt, attempts, node, frame)
    if (record.state !== "queued") return record
    if (record.dueAt !== undefined) await sleep(record.dueAt - Date.now())
  }
}

/** The step's next record, or nothing if it has ended or cannot move on here and now. */
async function advance(
  node: StepNode,
  frame: Frame,
  journal: Journal,
  record: StepRecord,
): Promise<StepRecord | undefined> {
  const id = frame.prefix + node.id
  const { state, attempts, dueAt } = record
  if (state === "waiting") {
    const isLate = dueAt !== undefined && dueAt <= Date.now()
    const answer =
      journal.answerTo(id, attempts) ??
      (isLate && { state: "failed" as const, error: timedOut(id), isPermanent: false })
    return answer ? recordOf(answer, attempts, node, frame) : undefined
  }
  if (state !== "queued") return undefined
  const needsWorker = node.options.async === true || dueAt !== undefined
  if (needsWorker && (!journal.isWorker || (dueAt ?? 0) > Date.now())) return undefined

  await takeCharge(frame)
  const deadline = attemptDeadline(node, frame)
  const toRecord = (attempt: Attempt): StepRecord => {
    const next = recordOf(attempt, attempts + 1, node, frame)
    return next.state === "waiting" && deadline !== Infinity ? { ...next, dueAt: deadline } : next
  }
  const beforeCommit = node.options.atomic ? (done: Attempt) => journal.record(id, toRecord(done)) : undefined
  const attempt = await attemptStep(node, frame, { number: attempts + 1, deadline, beforeCommit })
  return beforeCommit && attempt.state !== "failed" ? journal.recall(id) : toRecord(attempt)
}

async function settleDurably(node: StepNode, frame: Frame, journal: Journal): Promise<StepRecord> {
  const id = frame.prefix + node.id
  let record = journal.recall(id) ?? { state: "queued", attempts: 0 }
  if (node.lockEffect && record.state === "done") {
    frame.run.locks.replay(node.lockEffect, frame.prefix, record.output as LockRequest)
  }
  for (;;) {
    const next = await advance(node, frame, journal, record)
    if (!next) return record
    if (next !== journal.recall(id)) await journal.record(id, next)
    record = next
  }
}

/** Returns the halt, unless the options let the workflow go on. */
export function applyFailurePolicy(node: StepNode | ChildNode, frame: Frame, halt: Halt): Halt | undefined {
  const { skipOnPermanentFailure } = node.options
  if (!toleratesFailure(node.options)) return halt
  if (skipOnPermanentFailure) frame.skipTo = skipOnPermanentFailure
  return undefined
}

export async function runStep(node: StepNode, frame: Frame): Promise<Halt | undefined> {
  const id = frame.prefix + node.id
  const record = await (frame.journal ? settleDurably(node, frame, frame.journal) : settleInPlace(node, frame))
  if (record.state === "waiting") return { dueAt: record.dueAt }
  if (record.state === "queued") return { dueAt: record.dueAt ?? 0 }

  const halt = record.state === "failed" ? applyFailurePolicy(node, frame, frame.run.fail(id, record.error)) : undefined
  if (node.compensate && record.undo && (record.state === "done" || halt)) {
    frame.undo.push({ id, input: record.undo.input, compensate: node.compensate, atomic: node.options.atomic })
  }
  if (node.holdsEvents && record.output) frame.events.push(record.output as Emission[])
  else frame.values.set(node, record.output)
  return halt
}
