import type { Body } from "../api/types.js"
import type { TypedNumber } from "../format/numbers.js"
import { parseObject } from "../forms/json-object.js"

export interface ItemDraft {
  product: string
  categories: string[]
  quantity: TypedNumber
  unit_price: TypedNumber
  tax_rate: TypedNumber
}

export interface CartDraft {
  promo_codes: string[]
  at: string | null
  cart: {
    currency_code: string
    customer_id: string
    email: string
    groups: string[]
    sales_channel_id: string
    includes_tax: boolean
    items: ItemDraft[]
    shipping_methods: { shipping_option_id: string; amount: TypedNumber; tax_rate: TypedNumber }[]
    /** JSON for the fields that the form lacks: of the cart, and of every item. */
    cart_fields: string
    item_fields: string
  }
}

export type Request = Body<"/admin/promotions/evaluate">

export function sampleCart(currency: string): CartDraft {
  return {
    promo_codes: [],
    at: null,
    cart: {
      currency_code: currency,
      customer_id: "cus_new",
      email: "",
      groups: [],
      sales_channel_id: "",
      includes_tax: false,
      items: [
        { product: "shirt", categories: [], quantity: 2, unit_price: 25, tax_rate: 0 },
        { product: "mug", categories: [], quantity: 1, unit_price: 12, tax_rate: 0 },
      ],
      shipping_methods: [{ shipping_option_id: "standard", amount: 5, tax_rate: 0 }],
      cart_fields: "",
      item_fields: "",
    },
  }
}

const withIds = (ids: string[]): { id: string }[] => ids.map((id) => ({ id }))

/** Two objects under one name, such as `product`, are merged too. */
function merged<Own extends object>(own: Own, extraText: string): Own {
  const extras = Object.entries(parseObject(extraText) ?? {}).map(([name, extra]): [string, unknown] => {
    const value: unknown = Reflect.get(own, name)
    const areObjects = [value, extra].every((each) => typeof each === "object" && each !== null && !Array.isArray(each))
    return [name, areObjects ? { ...(value as object), ...(extra as object) } : extra]
  })
  return { ...own, ...Object.fromEntries(extras) }
}

export function requestOf({ promo_codes, at, cart }: CartDraft): Request {
  const taxOf = (line: { tax_rate: TypedNumber }): object => ({
    tax_rate: Number(line.tax_rate),
    is_tax_inclusive: cart.includes_tax,
  })
  const items = cart.items.map((item, index) => ({
    id: `item_${index + 1}`,
    // An empty field is half typed, and should not make the result flash an error.
    quantity: item.quantity === "" ? 1 : Number(item.quantity),
    unit_price: Number(item.unit_price),
    ...taxOf(item),
    product: { id: item.product, categories: withIds(item.categories) },
  }))
  const own = {
    currency_code: cart.currency_code.toLowerCase(),
    customer_id: cart.customer_id || undefined,
    email: cart.email || undefined,
    sales_channel_id: cart.sales_channel_id || undefined,
    customer: { id: cart.customer_id || undefined, groups: withIds(cart.groups) },
  }
  const shipping_methods = cart.shipping_methods.map((method, index) => ({
    id: `shipping_${index + 1}`,
    amount: Number(method.amount),
    shipping_option_id: method.shipping_option_id,
    ...taxOf(method),
  }))
  const lines = { items: items.map((item) => merged(item, cart.item_fields)), shipping_methods }
  return { promo_codes, at: at ?? undefined, cart: { ...merged(own, cart.cart_fields), ...lines } }
}
