import fc from "fast-check"
import { campaign, cartOf, promotion, rule } from "./pricing.fixture.js"

const product = fc.constantFrom("mug", "cap", "bag")
const amount = fc.oneof(fc.nat(12), fc.nat(9999)).map((cents) => cents / 100)
const sometimes = (arbitrary, otherwise) => fc.oneof(fc.constant(otherwise), fc.constant(otherwise), arbitrary)
const taxation = { tax_rate: fc.constantFrom(0, 7.7, 19), is_tax_inclusive: fc.boolean() }

export const arbitraryCart = fc
  .record({
    currency_code: fc.constantFrom("usd", "usd", "jpy", "kwd"),
    region: fc.constantFrom("eu", "us"),
    items: fc.array(fc.record({ unit_price: amount, quantity: fc.integer({ min: 1, max: 9 }), product, ...taxation }), {
      minLength: 1,
      maxLength: 6,
    }),
    shipping_methods: fc.array(fc.record({ id: fc.constant("post"), amount, ...taxation }), { maxLength: 1 }),
  })
  .map(({ items, ...fields }) => cartOf(items, fields))

const rules = (attribute, value) =>
  sometimes(
    fc.tuple(fc.constantFrom("in", "eq", "ne"), value, value).map((parts) => [rule(attribute, ...parts)]),
    [],
  )

const method = fc.record({
  type: fc.constantFrom("fixed", "percentage"),
  value: fc.oneof(
    fc.constant(100),
    fc.integer({ min: 1, max: 9999 }).map((value) => value / 100),
  ),
  target_type: fc.constantFrom("items", "items", "order", "shipping_methods"),
  allocation: fc.constantFrom("each", "once", "across"),
  max_quantity: fc.integer({ min: 2, max: 9 }),
  buy_rules_min_quantity: fc.integer({ min: 1, max: 3 }),
  apply_to_quantity: fc.integer({ min: 1, max: 2 }),
  target_selection_strategy: fc.constantFrom("cheapest_first", "most_expensive_first"),
  max_discount_amount: sometimes(amount, null),
})

const fields = {
  type: fc.constantFrom("standard", "standard", "buyget"),
  is_tax_inclusive: fc.boolean(),
  priority: sometimes(fc.integer({ min: -1, max: 1 }), 0),
  rules: rules("region", fc.constantFrom("eu", "us")),
  target_rules: rules("items.product", product),
  buy_rules: rules("items.product", product),
  campaign: sometimes(fc.constant(campaign({ type: "spend", limit: 30 })), null),
}

export const arbitraryPromotions = (moreFields = {}) =>
  fc
    .array(fc.tuple(method, fc.record({ ...fields, ...moreFields })), { minLength: 1, maxLength: 6, size: "max" })
    .map((drafts) => drafts.map((draft, index) => promotion(`P${index}`, ...draft)))
