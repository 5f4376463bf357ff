import { expect, test } from "vitest"
import { cartOf, promotion, rule } from "./pricing.fixture.js"
import { RuleIndex } from "./rule-index.js"

test.each([
  ["product", (n) => ({ rules: [rule("region", "in", "eu")], target_rules: [rule("items.product", "in", n)] })],
  ["customer", (n) => ({ rules: [rule("customer_id", "eq", n)], target_rules: [rule("items.brand", "in", "own")] })],
])("a cart meets a handful of 5,000 promotions that share one rule and differ by %s", (_, fieldsOf) => {
  const index = new RuleIndex()
  for (let n = 0; n < 5000; n++) index.set(promotion(`P${n}`, { target_type: "items" }, fieldsOf(n)))
  const cart = cartOf([{ unit_price: 1, product: 77, brand: "own" }], { region: "eu", customer_id: "77" })

  expect(index.candidatesFor(cart).map(({ code }) => code)).toContain("P77")
  expect(index.candidatesFor(cart).length).toBeLessThan(3)
  index.delete("P77")
  expect(index.candidatesFor(cart).map(({ code }) => code)).not.toContain("P77")
})
