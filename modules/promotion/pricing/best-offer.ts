import { compareWhole } from "../money/fraction.js"
import type { MeasuredCart } from "./measure-cart.js"
import type { Usage } from "./meters.js"
import { type Rivals, stackOnePerGroup } from "./one-per-group.js"
import type { Refusal } from "./refusal.js"
import type { Contender } from "./screen.js"
import { type Stack, Stacking } from "./stack.js"
import { inOrderOfApplication } from "./terms.js"

export interface Offer extends Stack {
  readonly refused: ReadonlyMap<Contender, Refusal>
}

export const NOT_COMBINABLE: Refusal = { reason: "not_combinable" }

/** Each exclusive promotion alone competes with the stack of all the others. Every contender gets an outcome. */
export function bestOffer(contenders: readonly Contender[], cart: MeasuredCart, usage: Usage): Offer {
  const refusals = new Map<Contender, Refusal>()
  const priceAlone = (contender: Contender): Stack => {
    const stacking = Stacking.on(cart, usage)
    const outcome = stacking.consider(contender)
    if ("reason" in outcome) refusals.set(contender, outcome)
    else stacking.add(outcome)
    return stacking.finish()
  }

  const ordered = contenders.toSorted((a, b) => inOrderOfApplication(a.terms, b.terms))
  const combinable = ordered.filter(({ terms }) => !terms.is_exclusive)
  let best = stackOnePerGroup(Stacking.on(cart, usage), combinable, rankGroups(combinable, priceAlone), refusals)
  for (const exclusive of ordered.filter(({ terms }) => terms.is_exclusive)) {
    const alone = priceAlone(exclusive)
    if (bestFirst(alone, best) < 0) best = alone
  }

  const losers = new Set(ordered)
  for (const { contender } of best.applied) losers.delete(contender)
  const refused = new Map([...losers].map((loser) => [loser, refusals.get(loser) ?? NOT_COMBINABLE]))
  return { applied: best.applied, gross: best.gross, net: best.net, refused }
}

/** Highest priority, then lowest total, then first in the order of application. An offer of nothing comes last. */
function bestFirst(a: Stack, b: Stack): number {
  const [leadOfA, leadOfB] = [a.applied[0]?.contender.terms, b.applied[0]?.contender.terms]
  if (!leadOfA || !leadOfB) return b.applied.length - a.applied.length
  return leadOfB.priority - leadOfA.priority || compareWhole(a.gross, b.gross) || inOrderOfApplication(leadOfA, leadOfB)
}

function rankGroups(ordered: readonly Contender[], priceAlone: (contender: Contender) => Stack): Rivals {
  const groups = new Map<string | null, Contender[]>()
  for (const contender of ordered) {
    const { group } = contender.terms
    if (group === null) continue
    const members = groups.get(group)
    if (members) members.push(contender)
    else groups.set(group, [contender])
  }
  for (const [group, members] of groups) {
    if (members.length === 1) continue
    // One that is too much for its budget when alone may still fit in the stack, so it stays in as a last resort.
    const priced = members.map((member) => ({ member, alone: priceAlone(member) }))
    const ranked = priced.sort((a, b) => bestFirst(a.alone, b.alone)).map(({ member }) => member)
    groups.set(group, ranked.reverse())
  }
  return groups
}
