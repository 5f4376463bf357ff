import type { LineKind } from "./line.js"
import type { MeasuredCart } from "./measure-cart.js"
import { valuesAt } from "./paths.js"
import type { MembershipRule, Rule } from "./rules.js"
import type { Terms } from "./terms.js"

type Subject = "cart" | LineKind

/** The promotions filed under one attribute of one subject, by the value they ask for. */
interface Shelf {
  readonly subject: Subject
  readonly path: readonly string[]
  readonly byValue: Map<string, Set<Terms>>
}

/** A rule that cannot hold unless the cart has one of its listed values. */
interface Requirement {
  readonly subject: Subject
  readonly rule: MembershipRule
}

/** Finds the promotions that could match a cart without looking at the others. It may offer too many, never too few. */
export class RuleIndex {
  readonly #shelves = new Map<string, Shelf>()
  readonly #unconditional = new Set<Terms>()
  readonly #filed = new Map<string, { terms: Terms; under: Requirement | undefined }>()

  get size(): number {
    return this.#filed.size
  }

  /** How many have no `in` or `eq` rule, and so meet every cart. */
  get unconditionalCount(): number {
    return this.#unconditional.size
  }

  get(id: string): Terms | undefined {
    return this.#filed.get(id)?.terms
  }

  ids(): Iterable<string> {
    return this.#filed.keys()
  }

  set(terms: Terms): void {
    this.delete(terms.id)
    const under = this.#leastCrowded(requirementsOf(terms))
    this.#filed.set(terms.id, { terms, under })
    if (!under) {
      this.#unconditional.add(terms)
      return
    }
    const { subject, rule } = under
    const shelf: Shelf = this.#shelves.get(shelfKeyOf(under)) ?? { subject, path: rule.path, byValue: new Map() }
    this.#shelves.set(shelfKeyOf(under), shelf)
    for (const value of rule.listed) shelf.byValue.set(value, (shelf.byValue.get(value) ?? new Set<Terms>()).add(terms))
  }

  delete(id: string): void {
    const filed = this.#filed.get(id)
    if (!filed) return
    const { terms, under } = filed
    this.#filed.delete(id)
    this.#unconditional.delete(terms)
    const byValue = under && this.#shelves.get(shelfKeyOf(under))?.byValue
    if (!byValue) return
    for (const value of under.rule.listed) {
      const others = byValue.get(value)
      if (others?.delete(terms) && others.size === 0) byValue.delete(value)
    }
    if (byValue.size === 0) this.#shelves.delete(shelfKeyOf(under))
  }

  candidatesFor(cart: MeasuredCart): Terms[] {
    const found = new Set(this.#unconditional)
    for (const { subject, path, byValue } of this.#shelves.values()) {
      const facts = subject === "cart" ? cart.facts : cart[subject].map((line) => line.facts)
      for (const value of new Set(valuesAt(facts, path))) {
        for (const terms of byValue.get(String(value)) ?? []) found.add(terms)
      }
    }
    return [...found]
  }

  /** Filing under the values that fewest others ask for keeps a rule that all share, such as a region, out of use. */
  #leastCrowded(requirements: Requirement[]): Requirement | undefined {
    if (requirements.length < 2) return requirements[0]
    const crowds = requirements.map((requirement) => {
      const byValue = this.#shelves.get(shelfKeyOf(requirement))?.byValue
      return [...requirement.rule.listed].reduce((sum, value) => sum + (byValue?.get(value)?.size ?? 0), 0)
    })
    return requirements[crowds.indexOf(crowds.reduce((a, b) => Math.min(a, b)))]
  }
}

function shelfKeyOf({ subject, rule }: Requirement): string {
  return `${subject} ${rule.attribute}`
}

function requirementsOf(terms: Terms): Requirement[] {
  const among = (rules: readonly Rule[], subject: Subject): Requirement[] =>
    rules.flatMap((rule) => (rule.operator === "in" || rule.operator === "eq" ? [{ subject, rule }] : []))
  return [
    ...among(terms.target_rules, terms.method.target_type === "shipping_methods" ? "shipping_methods" : "items"),
    ...among(terms.type === "buyget" ? terms.buy_rules : [], "items"),
    ...among(terms.rules, "cart"),
  ]
}
