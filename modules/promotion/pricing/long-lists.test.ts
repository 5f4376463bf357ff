import fc from "fast-check"
import { expect, test } from "vitest"
import { cartOf, price, promotion, rule } from "./pricing.fixture.js"
import { compileCartRule, holds } from "./rules.js"

test("a rule judges a long list as it judges the same values without their repeats", () => {
  const values = fc.array(fc.constantFrom(1, 2, "2", 3, "04", "x", true, null), { maxLength: 4 })
  const operator = fc.constantFrom("in", "eq", "ne", "gt", "gte", "lt", "lte")
  const rules = fc.array(fc.tuple(operator, fc.subarray([1, 2, 3, "04", "x", true], { minLength: 1 })))
  const property = fc.property(values, rules, (short, drafts) => {
    const long = { tags: Array(100).fill(short) }
    for (const compiled of drafts.map(([name, listed]) => compileCartRule(rule("tags", name, ...listed)))) {
      expect(holds(compiled, long)).toBe(holds(compiled, { tags: short }))
    }
  })
  fc.assert(property, { seed: 20303, numRuns: 300 })
})

test("a long list is walked once, however many promotions read it", () => {
  let reads = 0
  const groups = Array(1000).fill(Object.defineProperty({}, "id", { get: () => ++reads }))
  const promotions = Array.from({ length: 20 }, (_, index) =>
    promotion(`P${index}`, { value: 1 }, { rules: [rule("groups.id", "ne", "staff")] }),
  )
  expect(price(cartOf([100], { groups }), promotions).applied).toHaveLength(20)
  expect(reads).toBe(1000)
})
