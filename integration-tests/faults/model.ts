import type { History, Outcome, Redemption } from "./history.js"

const REVOCATION_MILLISECONDS = 1000

const stands = ({ status }: Redemption) => status === "held" || status === "confirmed"

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string) {
  const groups = new Map<string, Item[]>()
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item])
  return groups
}

interface Span {
  redemption: Redemption
  from: number
  until: number
}

/** When each redemption certainly stood: from its first answer, until a cancel was sent or its hold could run out. */
function spansOf({ answers, cancelsSent }: History, outcome: Outcome): Span[] {
  const spans = new Map<string, Span>()
  for (const redemption of outcome.redemptions.filter(stands)) {
    spans.set(redemption.id, { redemption, from: Number.MAX_SAFE_INTEGER, until: Infinity })
  }
  for (const { redemption, at } of answers.filter((answer) => stands(answer.redemption))) {
    const runsOut = redemption.status === "held" && redemption.expires_at ? +new Date(redemption.expires_at) : Infinity
    const until = Math.min(runsOut, cancelsSent.get(redemption.id) ?? Infinity)
    const known = spans.get(redemption.id)
    spans.set(redemption.id, {
      redemption,
      from: Math.min(at, known?.from ?? at),
      until: Math.max(until, known?.until ?? 0),
    })
  }
  return [...spans.values()].filter(({ from, until }) => from < until)
}

function peakOf(uses: readonly (Span & { amount: number })[]) {
  const changes = uses.flatMap(({ from, until, amount }) => [
    [from, amount],
    [until, -amount],
  ])
  let [level, peak] = [0, 0]
  for (const [, amount] of changes.sort((a, b) => a[0] - b[0] || a[1] - b[1])) peak = Math.max(peak, (level += amount))
  return peak
}

function* overspending(history: History, spans: Span[]) {
  const budgets = new Map(history.budgets.map((budget) => [budget.code, budget]))
  const uses = spans.flatMap((span) =>
    span.redemption.applied.map(({ code, amount }) => {
      const { type, limit } = budgets.get(code)!
      const counter = type.endsWith("_by_attribute") ? `${code} for ${span.redemption.customer_id}` : code
      return { ...span, counter, limit, amount: type.startsWith("spend") ? amount : 1 }
    }),
  )
  for (const [counter, own] of groupBy(uses, (use) => use.counter)) {
    if (peakOf(own) > own[0].limit) yield `overspent: ${counter} reached ${peakOf(own)} of ${own[0].limit}`
  }
}

function* doubleRedemptions(spans: Span[]) {
  for (const [reference, own] of groupBy(spans, (span) => span.redemption.reference)) {
    if (peakOf(own.map((span) => ({ ...span, amount: 1 }))) > 1) yield `redeemed twice: ${reference}`
  }
}

function* lostWrites(history: History, outcome: Outcome) {
  const stored = new Map(outcome.redemptions.map((redemption) => [redemption.id, redemption]))
  const amountsOf = ({ applied }: Redemption) => applied.map(({ code, amount }) => `${code} ${amount}`).join()
  for (const { redemption: seen } of history.answers) {
    const kept = stored.get(seen.id)
    const mayFollow = [seen.status, ...(seen.status === "held" ? ["confirmed", "expired"] : [])]
    if (history.cancelsSent.has(seen.id) && stands(seen)) mayFollow.push("canceled")
    if (!kept || !mayFollow.includes(kept.status) || amountsOf(kept) !== amountsOf(seen)) {
      yield `lost: ${seen.id} was ${seen.status} and is ${kept?.status ?? "gone"}`
    }
  }
  const completed = new Set(outcome.carts.filter((cart) => cart.is_completed).map((cart) => cart.id))
  for (const id of history.completedCarts) if (!completed.has(id)) yield `lost: the completion of ${id}`
  const revoked = new Set(outcome.revokedKeys)
  for (const id of history.revocations.keys()) if (!revoked.has(id)) yield `lost: the revocation of ${id}`
}

function* halfCompletedCarts({ carts, redemptions }: Outcome) {
  const standing = groupBy(redemptions.filter(stands), (redemption) => redemption.reference)
  for (const { id, is_completed, payments } of carts) {
    const taken = standing.get(id)?.length ?? 0
    if (taken !== Number(is_completed) || payments !== Number(is_completed)) {
      yield `half done: ${is_completed ? "completed" : "open"} ${id} has ${taken} redemptions and ${payments} payments`
    }
  }
}

function* wrongDeliveries(history: History, { redemptions, carts, deliveries }: Outcome) {
  const delivered = new Set(deliveries.map(({ name, id }) => `${name} ${id}`))
  const due = new Set([
    ...[...redemptions, ...history.answers.map((answer) => answer.redemption)].map(
      ({ id, status }) => `redemption.${status} ${id}`,
    ),
    ...carts.filter((cart) => cart.is_completed).map(({ id }) => `cart.completed ${id}`),
  ])
  for (const event of due) if (!delivered.has(event)) yield `undelivered: ${event}`
  const committed = new Set([...redemptions, ...carts.filter((cart) => cart.is_completed)].map(({ id }) => id))
  for (const { name, id } of deliveries) if (!committed.has(id)) yield `delivered without a commit: ${name} ${id}`
}

function* staleKeys({ keyUses, revocations }: History) {
  for (const { id, sentAt, wasAccepted } of keyUses) {
    const age = sentAt - (revocations.get(id) ?? Infinity)
    if (wasAccepted && age > REVOCATION_MILLISECONDS) yield `revoked key accepted: ${id}, after ${age} ms`
  }
}

/** Every broken promise, judged from the clients' history and the stored records, never from the app's counters. */
export function violationsOf(history: History, outcome: Outcome): string[] {
  const spans = spansOf(history, outcome)
  return [
    ...overspending(history, spans),
    ...doubleRedemptions(spans),
    ...lostWrites(history, outcome),
    ...halfCompletedCarts(outcome),
    ...wrongDeliveries(history, outcome),
    ...staleKeys(history),
    ...outcome.leftovers.map((leftover) => `left behind: ${leftover}`),
    ...history.wrongAnswers.map((answer) => `wrong answer: ${answer}`),
  ]
}
