import type { Line } from "./line.js"
import { cheapestFirst, mostExpensiveFirst } from "./price-order.js"
import type { Method } from "./terms.js"

export type Units = Map<Line, number>

interface BuyGetCart {
  /** The lines that pass the buy rules. */
  buyable: readonly Line[]
  targets: readonly Line[]
  freeUnitsOf(line: Line): number
}

/** The units that whole rounds reward, and all that they use: bought and rewarded. */
export function playRounds(method: Method, cart: BuyGetCart): { rewarded: Units; used: Units } {
  const [toBuy, toReward] = [method.buy_rules_min_quantity ?? 0, method.apply_to_quantity ?? 0]
  const rewarded: Units = new Map()
  const used: Units = new Map()
  if (toBuy < 1 || toReward < 1) return { rewarded, used }

  const free = new Map([...cart.buyable, ...cart.targets].map((line) => [line, cart.freeUnitsOf(line)]))
  const isCheapestFirst = method.target_selection_strategy === "cheapest_first"
  const buying = new UnitQueue(inBuyingOrder(cart), free)
  const rewarding = new UnitQueue((isCheapestFirst ? cheapestFirst : mostExpensiveFirst)(cart.targets), free)

  let roundsLeft = Math.floor((method.max_quantity ?? toReward) / toReward)
  while (roundsLeft > 0) {
    // Rounds that fit in the two front lines are all alike, so they are played as one. The round after them empties
    // a line, which bounds this loop by the number of lines whatever the quantities.
    const alike =
      buying.front === rewarding.front
        ? buying.unitsInFront / (toBuy + toReward)
        : Math.min(buying.unitsInFront / toBuy, rewarding.unitsInFront / toReward)
    const rounds = Math.max(1, Math.min(Math.floor(alike), roundsLeft))
    const bought = buying.take(rounds * toBuy)
    const given = bought && rewarding.take(rounds * toReward)
    if (!given) break
    addUnits(used, bought)
    addUnits(used, given)
    addUnits(rewarded, given)
    roundsLeft -= rounds
  }
  return { rewarded, used }
}

/** Lines that could not be rewarded anyway are counted as bought first. */
function inBuyingOrder({ buyable, targets }: BuyGetCart): Line[] {
  const isTarget = new Set(targets)
  const byPrice = mostExpensiveFirst(buyable)
  return [...byPrice.filter((line) => !isTarget.has(line)), ...byPrice.filter((line) => isTarget.has(line))]
}

function addUnits(total: Units, more: Units): void {
  for (const [line, units] of more) total.set(line, (total.get(line) ?? 0) + units)
}

/** Hands out units line by line, from a stock that it shares with the other queue. */
class UnitQueue {
  readonly #lines: readonly Line[]
  readonly #free: Units
  #next = 0

  constructor(lines: readonly Line[], free: Units) {
    this.#lines = lines
    this.#free = free
  }

  get front(): Line | undefined {
    let line = this.#lines[this.#next]
    while (line && this.#free.get(line) === 0) line = this.#lines[++this.#next]
    return line
  }

  get unitsInFront(): number {
    const line = this.front
    return (line && this.#free.get(line)) ?? 0
  }

  take(count: number): Units | undefined {
    const taken: Units = new Map()
    for (let wanted = count; wanted > 0;) {
      const [line, available] = [this.front, this.unitsInFront]
      if (!line) return undefined
      const units = Math.min(wanted, available)
      taken.set(line, units)
      this.#free.set(line, available - units)
      wanted -= units
    }
    return taken
  }
}
