import { compareWhole } from "../money/fraction.js"
import type { MeasuredCart } from "./measure-cart.js"
import type { Usage } from "./meters.js"
import type { Refusal } from "./refusal.js"
import type { Contender } from "./screen.js"
import { priceStack, type Stack } from "./stack.js"
import { inOrderOfApplication } from "./terms.js"

type Price = (contenders: readonly Contender[]) => Stack

export const NOT_COMBINABLE: Refusal = { reason: "not_combinable" }

/** Each exclusive promotion alone competes with the stack of all the others. Every contender gets an outcome. */
export function bestOffer(contenders: readonly Contender[], cart: MeasuredCart, usage: Usage): Stack {
  const refusals = new Map<Contender, Refusal>()
  const price: Price = (members) => priceStack(members, cart, usage)
  const noteRefusals = (stack: Stack): Stack => {
    for (const [contender, refusal] of stack.refused) refusals.set(contender, refusal)
    return stack
  }

  const ordered = contenders.toSorted((a, b) => inOrderOfApplication(a.terms, b.terms))
  const combinable = ordered.filter(({ terms }) => !terms.is_exclusive)
  let best = noteRefusals(stackOnePerGroup(combinable, price, refusals))
  for (const exclusive of ordered.filter(({ terms }) => terms.is_exclusive)) {
    const alone = noteRefusals(price([exclusive]))
    if (bestFirst(alone, best) < 0) best = alone
  }

  const losers = new Set(ordered)
  for (const { contender } of best.applied) losers.delete(contender)
  const refused = new Map([...losers].map((loser) => [loser, refusals.get(loser) ?? NOT_COMBINABLE]))
  return { ...best, refused }
}

/** Highest priority, then lowest total, then first in the order of application. An offer of nothing comes last. */
function bestFirst(a: Stack, b: Stack): number {
  const [leadOfA, leadOfB] = [a.applied[0]?.contender.terms, b.applied[0]?.contender.terms]
  if (!leadOfA || !leadOfB) return b.applied.length - a.applied.length
  return leadOfB.priority - leadOfA.priority || compareWhole(a.gross, b.gross) || inOrderOfApplication(leadOfA, leadOfB)
}

function stackOnePerGroup(ordered: readonly Contender[], price: Price, refusals: Map<Contender, Refusal>): Stack {
  const queues = rankGroups(ordered, price, refusals)
  const queueOf = ({ terms }: Contender): Contender[] | undefined => queues.get(terms.group)
  for (;;) {
    const stack = price(ordered.filter((contender) => !queueOf(contender) || queueOf(contender)?.[0] === contender))
    // A group's best may find its lines or its budget gone once it is stacked. It then must not keep the others out.
    const blocker = [...stack.refused].find(([contender]) => (queueOf(contender)?.length ?? 0) > 1)
    if (!blocker) return stack
    refusals.set(...blocker)
    queueOf(blocker[0])?.shift()
  }
}

/** For each group with rivals in this cart, the members that apply when priced alone, best first. */
function rankGroups(
  ordered: readonly Contender[],
  price: Price,
  refusals: Map<Contender, Refusal>,
): Map<string | null, Contender[]> {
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
    const alone = members.map((member) => price([member])).sort(bestFirst)
    for (const [member, refusal] of alone.flatMap((stack) => [...stack.refused])) refusals.set(member, refusal)
    const ranked = alone.flatMap((stack) => stack.applied.map(({ contender }) => contender))
    groups.set(group, ranked)
  }
  return groups
}
