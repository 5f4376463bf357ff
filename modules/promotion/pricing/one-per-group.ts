import type { Refusal } from "./refusal.js"
import type { Contender } from "./screen.js"
import type { Stack, Stacking } from "./stack.js"

/** The members of each group that are in the cart, best last. */
export type Rivals = ReadonlyMap<string | null, Contender[]>

/**
 * Stacks `ordered` with one member of each group. A group's best may find its lines or its budget gone once it is
 * stacked. It then must not keep the others out, so it leaves `rivals` and the next enters at its own place in the order.
 */
export function stackOnePerGroup(
  empty: Stacking,
  ordered: readonly Contender[],
  rivals: Rivals,
  refusals: Map<Contender, Refusal>,
): Stack {
  // The stack as it was at the place of each rival that was passed over, so that only what follows is priced again.
  const passedOver = new Map<Contender, { place: number; stacking: Stacking }>()
  let stacking = empty
  let kept: Stacking | undefined

  for (let place = 0, contender = ordered[0]; contender; contender = ordered[++place]) {
    const queue = rivals.get(contender.terms.group)
    if (queue && queue.at(-1) !== contender) {
      passedOver.set(contender, { place, stacking: (kept = stacking) })
      continue
    }

    let outcome = stacking.consider(contender)
    for (let entrant = contender; "reason" in outcome;) {
      refusals.set(entrant, outcome)
      if (!queue || queue.length === 1) break
      queue.pop()
      const next = queue.at(-1)
      const earlier = next && passedOver.get(next)
      if (!earlier || earlier.place > place) break
      entrant = next
      outcome = earlier.stacking.consider(next)
      if ("reason" in outcome) continue
      place = earlier.place
      stacking = kept = earlier.stacking
    }
    if ("reason" in outcome) continue
    refusals.delete(outcome.contender)
    stacking = (stacking === kept ? stacking.copy() : stacking).add(outcome)
  }
  return stacking.finish()
}
