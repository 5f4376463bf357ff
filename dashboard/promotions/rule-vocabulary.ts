import type { Promotion } from "../api/types.js"

export type Operator = Promotion["rules"][number]["operator"]

export interface Attribute {
  path: string
  label: string
  kind?: "money" | "number"
}

export const OPERATOR_LABELS: Record<Operator, string> = {
  in: "is any of",
  eq: "is only",
  ne: "is none of",
  gte: "is at least",
  gt: "is more than",
  lte: "is at most",
  lt: "is less than",
}

export function comparesNumbers(operator: Operator): boolean {
  return operator.startsWith("gt") || operator.startsWith("lt")
}

/** Suggestions only: a rule may read any field that the shop puts in its carts. */
export const ATTRIBUTES: Record<"cart" | "items" | "shipping_methods", Attribute[]> = {
  cart: [
    { path: "item_subtotal", label: "Item subtotal", kind: "money" },
    { path: "item_total", label: "Item total with tax", kind: "money" },
    { path: "subtotal", label: "Subtotal with shipping", kind: "money" },
    { path: "item_quantity", label: "Number of units", kind: "number" },
    { path: "customer.groups.id", label: "Customer group" },
    { path: "customer_id", label: "Customer ID" },
    { path: "email", label: "Customer email" },
    { path: "sales_channel_id", label: "Sales channel" },
    { path: "currency_code", label: "Currency" },
    { path: "items.product.id", label: "Product in the cart" },
    { path: "items.product.categories.id", label: "Category in the cart" },
  ],
  items: [
    { path: "items.product.id", label: "Product" },
    { path: "items.product.categories.id", label: "Category" },
    { path: "items.unit_price", label: "Unit price", kind: "money" },
    { path: "items.quantity", label: "Quantity", kind: "number" },
  ],
  shipping_methods: [
    { path: "shipping_methods.shipping_option_id", label: "Shipping option" },
    { path: "shipping_methods.amount", label: "Shipping price", kind: "money" },
  ],
}

/** What a rule reads: the whole cart, or one line. */
export type RuleScope = keyof typeof ATTRIBUTES

export function attributeAt(scope: RuleScope, path: string): Attribute | undefined {
  return ATTRIBUTES[scope].find((attribute) => attribute.path === path || attribute.path === `${scope}.${path}`)
}
