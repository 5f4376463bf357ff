import type { PromotionInput } from "../../modules/promotion/index.js"

type Method = PromotionInput["application_method"]
type Rules = NonNullable<PromotionInput["rules"]>
type SamplePromotion = PromotionInput & { campaignIdentifier?: string }

const inCategory = (id: string): Rules => [{ attribute: "items.product.categories.id", operator: "in", values: [id] }]
const fromSubtotal = (euros: number): Rules => [
  { attribute: "item_subtotal", operator: "gte", values: [String(euros)] },
]
const percentOff = (value: number, target_type: Method["target_type"], terms: Partial<Method> = {}): Method => ({
  type: "percentage",
  value,
  target_type,
  allocation: "across",
  currency_code: "eur",
  ...terms,
})
const eurosOff = (value: number, target_type: Method["target_type"], terms: Partial<Method> = {}): Method =>
  percentOff(value, target_type, { type: "fixed", ...terms })

function offer(code: string, application_method: Method, terms: Partial<SamplePromotion> = {}): SamplePromotion {
  return { code, type: "standard", status: "active", is_tax_inclusive: true, application_method, ...terms }
}

export function samplePromotions(): SamplePromotion[] {
  const tea = inCategory("tea")
  const tiers = [
    { min_subtotal: 75, value: 10 },
    { min_subtotal: 150, value: 15 },
  ]
  const buyTwo = { buy_rules: tea, buy_rules_min_quantity: 2, target_rules: tea, apply_to_quantity: 1, max_quantity: 2 }
  const members: Rules = [{ attribute: "customer.groups.id", operator: "in", values: ["tea-club"] }]
  return [
    offer("WELCOME10", percentOff(10, "order"), { campaignIdentifier: "new-customers" }),
    offer("HARVEST20", percentOff(20, "items", { target_rules: tea, max_discount_amount: 25 }), {
      campaignIdentifier: "harvest-sale",
    }),
    offer(
      "TEAWARE5",
      eurosOff(5, "items", { allocation: "each", max_quantity: 4, target_rules: inCategory("teaware") }),
      { campaignIdentifier: "harvest-sale" },
    ),
    offer("TEACLUB", percentOff(8, "order"), { rules: members, campaignIdentifier: "tea-club" }),
    offer("FREE-SHIPPING", percentOff(100, "shipping_methods"), { is_automatic: true, rules: fromSubtotal(60) }),
    offer("3FOR2", percentOff(100, "items", { allocation: "each", ...buyTwo }), { type: "buyget" }),
    offer("HALFOFFONE", percentOff(50, "items", { allocation: "once", max_quantity: 1 }), {
      limit: 25,
      is_exclusive: true,
    }),
    offer("STOCKUP", percentOff(5, "order", { tiers })),
    offer("NEWS7", eurosOff(7, "order"), { rules: fromSubtotal(30), campaignIdentifier: "newsletter-weekend" }),
    offer("BIRTHDAY25", percentOff(25, "order"), { campaignIdentifier: "shop-anniversary" }),
    offer("SORRY10", eurosOff(10, "order"), { requires_unique_code: true }),
    offer("MATCHA15", percentOff(15, "items", { target_rules: inCategory("matcha") }), { status: "draft" }),
    offer("OPENING", percentOff(30, "order"), { status: "inactive" }),
  ]
}
