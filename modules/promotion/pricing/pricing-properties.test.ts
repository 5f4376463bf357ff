import fc from "fast-check"
import { expect, test } from "vitest"
import { arbitraryCart, arbitraryPromotions } from "./arbitrary.fixture.js"
import { playRounds } from "./buy-get.js"
import { appliedCodes, price, promotion } from "./pricing.fixture.js"
import { RuleIndex } from "./rule-index.js"
import { inOrderOfApplication } from "./terms.js"

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 20301, numRuns: 400 })
const competing = { group: fc.constantFrom(null, "g", "h"), is_exclusive: fc.constantFrom(false, false, true) }

test("amounts are positive whole minor units, they add up, and no line goes below zero", () => {
  check(arbitraryCart, arbitraryPromotions(competing), (cart, promotions) => {
    const { adjustments, applied, discount_total, total } = price(cart, promotions)
    const scale = Number(cart.currency.scale)
    const minor = (amount) => Math.round(amount * scale)
    const sum = (list) => list.reduce((all, { amount }) => all + minor(amount), 0)

    for (const { amount } of adjustments) expect(amount > 0 && minor(amount) / scale === amount).toBe(true)
    for (const { code, amount } of applied) expect(sum(adjustments.filter((a) => a.code === code))).toBe(minor(amount))
    expect(sum(adjustments)).toBe(minor(discount_total))
    expect(total >= 0 && minor(total) <= cart.gross && minor(total) / scale === total).toBe(true)
    for (const line of [...cart.items, ...cart.shipping_methods]) {
      const own = adjustments.filter((a) => (a.item_id ?? a.shipping_method_id) === line.id)
      expect(sum(own)).toBeLessThanOrEqual(line.gross)
      expect(sum(own.filter((a) => !a.is_tax_inclusive))).toBeLessThanOrEqual(line.net)
    }
  })
})

test("every code is applied or rejected, in whatever order they are given, and the rejected leave no trace", () => {
  check(arbitraryCart, arbitraryPromotions(competing), (cart, promotions) => {
    const { rejected, ...priced } = price(cart, promotions)
    const codes = appliedCodes(priced)
    expect([...codes, ...rejected.map(({ code }) => code)].sort()).toEqual(promotions.map(({ code }) => code))
    expect(price(cart, promotions.toReversed())).toMatchObject(priced)
    expect(
      price(
        cart,
        promotions.filter(({ code }) => codes.includes(code)),
      ),
    ).toEqual({ ...priced, rejected: [] })
  })
})

test("the offer chosen is the best of all subsets that the rules of groups and exclusives allow", () => {
  check(arbitraryCart, arbitraryPromotions(competing), (cart, promotions) => {
    const ordered = promotions.toSorted(inOrderOfApplication)
    const stack = (members) =>
      price(
        cart,
        members.map((terms) => ({ ...terms, group: null, is_exclusive: false })),
      )
    const rank = (members) => [-members[0].priority, stack(members).total, ordered.indexOf(members[0])]
    const better = (a, b) =>
      rank(a)
        .map((part, index) => part - rank(b)[index])
        .find(Boolean) ?? 0
    const appliesWhole = (members) => stack(members).rejected.length === 0

    const combinable = ordered.filter((terms) => !terms.is_exclusive)
    const rivalsOf = (terms) => combinable.filter((other) => terms.group !== null && other.group === terms.group)
    const entrants = combinable.filter((terms) => {
      if (!rivalsOf(terms).some((rival) => appliesWhole([rival]))) return (rivalsOf(terms)[0] ?? terms) === terms
      return (
        rivalsOf(terms)
          .filter((rival) => appliesWhole([rival]))
          .sort((a, b) => better([a], [b]))[0] === terms
      )
    })
    const stacked = appliedCodes(stack(entrants))
    // A group's best that the stack crowds out gives way to the next, which has a test of its own.
    fc.pre(entrants.every((terms) => stacked.includes(terms.code) || rivalsOf(terms).length < 2))

    const subsets = ordered.reduce((all, terms) => all.flatMap((some) => [some, [...some, terms]]), [[]]).slice(1)
    const isOffer = (members) =>
      (members.length === 1 && members[0].is_exclusive) || String(members.map(({ code }) => code)) === String(stacked)
    const [best = []] = subsets.filter(isOffer).filter(appliesWhole).sort(better)
    expect(appliedCodes(price(cart, promotions))).toEqual(best.map(({ code }) => code))
  })
})

test("buy-get rounds played in bulk reward what rounds played unit by unit do", () => {
  const count = (max) => fc.integer({ min: 1, max })
  check(arbitraryCart, count(4), count(3), count(30), (cart, toBuy, toReward, max_quantity) => {
    const byPrice = cart.items.toSorted((a, b) => Number(b.net) * a.quantity - Number(a.net) * b.quantity)
    const isBuyable = ({ facts }) => facts.product !== "bag"
    const isTarget = ({ facts }) => facts.product !== "mug"
    let units = byPrice.flatMap((line) => Array.from({ length: line.quantity }, () => ({ line })))
    const expected = new Map()
    for (let rewarded = toReward; rewarded <= max_quantity; rewarded += toReward) {
      const buyable = units.filter(({ line }) => isBuyable(line))
      const bought = buyable.sort((a, b) => Number(isTarget(a.line)) - Number(isTarget(b.line))).slice(0, toBuy)
      const given = units.filter((unit) => isTarget(unit.line) && !bought.includes(unit)).slice(0, toReward)
      if (bought.length < toBuy || given.length < toReward) break
      for (const { line } of given) expected.set(line, (expected.get(line) ?? 0) + 1)
      units = units.filter((unit) => !bought.includes(unit) && !given.includes(unit))
    }

    const { method } = promotion("P", { buy_rules_min_quantity: toBuy, apply_to_quantity: toReward, max_quantity })
    const lines = { buyable: cart.items.filter(isBuyable), targets: cart.items.filter(isTarget) }
    expect(playRounds(method, { ...lines, freeUnitsOf: (line) => line.quantity }).rewarded).toEqual(expected)
  })
})

test("pricing through the rule index equals pricing with every promotion, after any edits", () => {
  const automatic = arbitraryPromotions({ ...competing, is_automatic: fc.constant(true) })
  check(arbitraryCart, automatic, automatic, (cart, before, after) => {
    const index = new RuleIndex()
    for (const terms of [...before, ...after]) index.set(terms)
    for (const { id } of before.slice(after.length)) index.delete(id)
    expect(index.size).toBe(after.length)
    expect(price(cart, index.candidatesFor(cart))).toEqual(price(cart, after))
  })
})
