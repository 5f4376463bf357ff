import fc from "fast-check"
import { expect, test } from "vitest"
import { arbitraryCart, arbitraryPromotions } from "./arbitrary.fixture.js"
import { appliedCodes, campaign, cartOf, price, promotion, reasons } from "./pricing.fixture.js"
import { inOrderOfApplication } from "./terms.js"

/** The definition: price the whole stack, replace the first group's entrant that it refuses, and start again. */
function pricedByStartingOver(cart, ordered) {
  const stack = (members) =>
    price(
      cart,
      members.map((terms) => ({ ...terms, group: null })),
    )
  const queues = new Map(
    ["g", "h", "i"].map((group) => {
      const members = ordered.filter((terms) => terms.group === group)
      const ranked = members
        .filter((terms) => stack([terms]).applied.length > 0)
        .sort((a, b) => b.priority - a.priority || stack([a]).total - stack([b]).total)
      return [group, [...new Set([...ranked, ...members])]]
    }),
  )
  for (;;) {
    const entrants = ordered.filter((terms) => terms.group === null || queues.get(terms.group)[0] === terms)
    const priced = stack(entrants)
    const blocker = entrants.find(({ code, group }) => code in reasons(priced) && queues.get(group)?.length > 1)
    if (!blocker) return priced
    queues.get(blocker.group).shift()
  }
}

test("a group's members give way to each other as if the whole stack were priced again each time", () => {
  const some = arbitraryPromotions({ group: fc.constantFrom(null, "g", "g", "h", "h", "i") })
  const property = fc.property(arbitraryCart, fc.array(some, { minLength: 5, maxLength: 5 }), (cart, lists) => {
    const promotions = lists.flat().map((terms, index) => ({ ...terms, id: `P${index}`, code: `P${index}` }))
    const { rejected, ...expected } = pricedByStartingOver(cart, promotions.toSorted(inOrderOfApplication))
    expect(price(cart, promotions)).toMatchObject(expected)
  })
  fc.assert(property, { seed: 20304, numRuns: 200 })
})

test("the member that takes over applies at its own place in the order, even an earlier one", () => {
  const promotions = [
    promotion("HALF", { value: 50, max_discount_amount: 1 }, { group: "g" }),
    promotion("ALL", { type: "fixed", value: 40 }),
    promotion("TEN", { type: "fixed", value: 10 }, { group: "g" }),
  ]
  expect(price(cartOf([40]), promotions).applied).toMatchObject([
    { code: "HALF", amount: 1 },
    { code: "ALL", amount: 39 },
  ])
})

test("a member that fits its budget only in the stack is not kept out by a rival that does not apply", () => {
  const promotions = [
    promotion("HALF", { value: 50 }),
    promotion("SPENT", { value: 20 }, { group: "g", limit: 1 }),
    promotion("TENTH", { value: 10 }, { group: "g", campaign: campaign({ type: "spend", limit: 5 }) }),
  ]
  expect(appliedCodes(price(cartOf([100]), promotions, { SPENT: 1 }))).toEqual(["HALF", "TENTH"])
})

test("members that are crowded out one after another do not make the rest of the stack be priced again", () => {
  let pricings = 0
  const first = promotion("ALL", { value: 100 })
  Object.defineProperty(first.method, "max_discount_amount", { get: () => (pricings++, null) })
  const members = Array.from({ length: 50 }, (_, index) => promotion(`P${index}`, {}, { group: "g" }))

  expect(appliedCodes(price(cartOf([40]), [first, ...members]))).toEqual(["ALL"])
  expect(pricings).toBe(1)
})
