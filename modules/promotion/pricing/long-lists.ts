import { asNumber, collectValues, type Value } from "./paths.js"

interface Reading {
  readonly attribute: string
  readonly path: readonly string[]
  /** Absent from a rule that compares numbers. */
  readonly listed?: ReadonlySet<string>
}

/** All that any rule can ask of the values at one path. */
interface Digest {
  readonly texts: ReadonlySet<string>
  /** The lowest and the highest, which are `NaN` if any value is not a number. */
  readonly extremes: Value[]
}

const MAX_STEPS_TO_REPEAT = 64

/** By subject and attribute. Subjects are made anew for each pricing, so a digest cannot go out of date. */
const digests = new WeakMap<object, Map<string, Digest>>()

/**
 * The values that `rule` reads, or a few of them that decide it the same way. A cart may hold lists of 100,000s of
 * values, and each is walked once however many promotions read it.
 */
export function valuesDeciding(rule: Reading, subject: object): Value[] {
  let digest = digests.get(subject)?.get(rule.attribute)
  if (!digest) {
    const values: Value[] = []
    if (collectValues(subject, rule.path, values) <= MAX_STEPS_TO_REPEAT) return values
    digest = digestOf(values)
    digests.set(subject, (digests.get(subject) ?? new Map<string, Digest>()).set(rule.attribute, digest))
  }
  return rule.listed ? oneOfEachKind(digest.texts, rule.listed) : digest.extremes
}

function digestOf(values: readonly Value[]): Digest {
  const numbers = values.map(asNumber)
  const extremes = numbers.length === 0 ? [] : [Math.min, Math.max].map((pick) => numbers.reduce((a, b) => pick(a, b)))
  return { texts: new Set(values.map(String)), extremes }
}

/** One text that is listed and one that is not, as far as there are any. Neither search outlasts the smaller set. */
function oneOfEachKind(texts: ReadonlySet<string>, listed: ReadonlySet<string>): string[] {
  const [fewer, more] = texts.size < listed.size ? [texts, listed] : [listed, texts]
  return [...firstOf(fewer, (text) => more.has(text)), ...firstOf(texts, (text) => !listed.has(text))]
}

function firstOf(texts: Iterable<string>, test: (text: string) => boolean): string[] {
  for (const text of texts) if (test(text)) return [text]
  return []
}
