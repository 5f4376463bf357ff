import { type Currency, toMajorUnits } from "../money/minor-units.js"
import { type Basis, type Line, sumOf, unitsIn } from "./line.js"
import type { Method, Tier } from "./terms.js"

function thresholdOf(tier: Tier): number {
  return tier.min_subtotal ?? tier.min_quantity ?? 0
}

/** The value of the highest tier that the targets reach before any discount, or else the method's own. */
export function valueFor(method: Method, targets: readonly Line[], basis: Basis, currency: Currency): number {
  if (!method.tiers) return method.value
  const subtotal = toMajorUnits(sumOf(targets, basis), currency)
  const quantity = unitsIn(targets)
  const [highest] = method.tiers
    .filter((tier) => subtotal >= (tier.min_subtotal ?? 0) && quantity >= (tier.min_quantity ?? 0))
    .sort((a, b) => thresholdOf(b) - thresholdOf(a) || b.value - a.value)
  return highest?.value ?? method.value
}
