import { expect, test } from "vitest"
import { describeOffer } from "./describe.js"
import { newDraft, newRule } from "./draft.js"

const rule = (attribute, operator, ...values) => ({ ...newRule(attribute, operator), values })
const tea = [rule("product.categories.id", "in", "tea")]
const dollars = { type: "fixed", value: 5, currency_code: "USD" }

test.for([
  ["Free shipping", { target_type: "shipping_methods", value: 100 }],
  ["$5.00 off all items, shared among them", { ...dollars, target_type: "items" }],
  [
    "$5.00 off each item whose category is tea, up to 3 units a line",
    { ...dollars, target_type: "items", allocation: "each", max_quantity: 3, target_rules: tea },
  ],
  ["10% off the cheapest item", { target_type: "items", allocation: "once", max_quantity: 1 }],
  [
    "10% off the order (15% from €50.00, 20% from €100.00), at most €30.00",
    {
      currency_code: "EUR",
      max_discount_amount: 30,
      tiers: [
        { threshold: 100, value: 20 },
        { threshold: 50, value: 15 },
      ],
    },
  ],
  [
    "$5.00 off the order, when the item subtotal is at least $50.00 and the region is not a, b, c, d or 2 others",
    dollars,
    { rules: [rule("item_subtotal", "gte", "50"), rule("region", "ne", ..."abcdef")] },
  ],
  [
    "Buy 2 items whose category is tea, get 1 free item whose category is tea, up to 3 items an order",
    {
      target_type: "items",
      value: 100,
      buy_rules_min_quantity: 2,
      apply_to_quantity: 1,
      max_quantity: 3,
      buy_rules: tea,
      target_rules: tea,
    },
    { type: "buyget" },
  ],
])("a promotion reads as: %s", ([sentence, method, fields]) => {
  const blank = newDraft("USD")
  expect(describeOffer({ ...blank, ...fields, application_method: { ...blank.application_method, ...method } })).toBe(
    sentence,
  )
})
