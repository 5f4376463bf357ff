import type { MedusaContainer } from "../../container/container.js"
import { referenceOf } from "./reference.js"

/** The values known so far in one run of one workflow, by their source. */
export type Values = Map<object, unknown>

export interface TransformContext {
  readonly container: MedusaContainer
  readonly context: Record<string, unknown>
}

export class Transform {
  constructor(
    readonly input: Template,
    readonly compute: (input: unknown, context: TransformContext) => unknown,
  ) {}
}

/** A value written while composing, with placeholders anywhere in its plain objects and arrays. */
export interface Template {
  /** Those that `fill` needs, each after the ones that it needs itself. */
  transforms: readonly Transform[]
  /** The inputs, steps and transforms that it reads, directly or through a transform. */
  sources: ReadonlySet<object>
  fill(values: Values): unknown
}

type Fill = Template["fill"]

function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === null
}

function compileFill(value: unknown, sources: Set<object>): Fill {
  const reference = referenceOf(value)
  if (reference) {
    const { source, path } = reference
    if (source instanceof Transform) for (const needed of source.input.sources) sources.add(needed)
    sources.add(source)
    return (values) => {
      let found = values.get(source)
      for (const key of path) found = (found as Record<string, unknown> | null | undefined)?.[key]
      return found
    }
  }
  if (Array.isArray(value)) {
    const items = value.map((item) => compileFill(item, sources))
    return (values) => items.map((fill) => fill(values))
  }
  if (!isPlainObject(value)) return () => value
  const fields = Object.entries(value).map(([key, field]) => ({ key, fill: compileFill(field, sources) }))
  return (values) => {
    const filled: Record<string, unknown> = {}
    for (const { key, fill } of fields) filled[key] = fill(values)
    return filled
  }
}

export function compileTemplate(value: unknown): Template {
  const sources = new Set<object>()
  const fill = compileFill(value, sources)
  return { transforms: [...sources].filter((source) => source instanceof Transform), sources, fill }
}

/** A transform runs when its value is first needed, and once: parallel steps share the promise of an async one. */
export async function evaluate(template: Template, values: Values, context: TransformContext): Promise<unknown> {
  for (const transform of template.transforms) {
    if (!values.has(transform)) values.set(transform, transform.compute(transform.input.fill(values), context))
    const value = values.get(transform)
    if (value instanceof Promise) values.set(transform, await value)
  }
  return template.fill(values)
}
