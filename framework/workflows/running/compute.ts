import { evaluate, type Template } from "../composing/template.js"
import { rethrowInterruption } from "./attempt.js"
import type { Halt } from "./outcome.js"
import type { Frame } from "./run.js"

/** The name under which a failure to compute a workflow's result is reported. */
export const RESPONSE = "(response)"

/** Computes a value that no step takes. A failure is journalled, so that a resumed run cannot decide otherwise. */
export async function compute(name: string, template: Template, frame: Frame): Promise<Halt | { value: unknown }> {
  const id = frame.prefix + name
  const record = frame.journal?.recall(id)
  if (record?.state === "failed") return frame.run.fail(id, record.error)
  try {
    return { value: await evaluate(template, frame.values, frame.run) }
  } catch (thrown) {
    rethrowInterruption(frame, thrown)
    const halt = frame.run.fail(id, thrown)
    await frame.journal?.record(id, { state: "failed", attempts: 1, error: halt.failure?.error })
    return halt
  }
}
