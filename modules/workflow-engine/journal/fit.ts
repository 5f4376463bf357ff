/**
 * Says why a journal cannot be carried on by today's code, or nothing if it can. The steps that the run has reached,
 * and the one that it may have been in, must be where they were. What comes after them is free to change.
 */
export function explainMisfit(
  then: readonly string[],
  now: readonly string[],
  reached: ReadonlySet<string>,
): string | undefined {
  const settled = then.slice(0, then.findLastIndex((id) => reached.has(id)) + 2)
  const position = settled.findIndex((id, index) => id !== now[index])
  if (position === -1) return undefined
  const [was, is] = [then[position], now[position]]
  const today = is === undefined ? "the workflow now ends before it" : `it is now "${is}"`
  return `Step ${position + 1} was "${String(was)}" when this run began, and ${today}.`
}
