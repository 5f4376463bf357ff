import { invalidData } from "../../../framework/errors.js"
import { type Currency, currencyOf, MAX_MINOR_UNITS, toMajorUnits } from "../money/minor-units.js"
import { type Cart, MAX_LINES } from "./cart-schema.js"
import { type Customer, customerOf } from "./customer.js"
import { type Line, type LineKind, type LinePrice, priceLine, sumOf, unitsIn } from "./line.js"

/** A cart with its amounts worked out, before any discount. */
export interface MeasuredCart {
  readonly currency: Currency
  readonly customer: Customer
  readonly items: readonly Line[]
  readonly shipping_methods: readonly Line[]
  readonly net: bigint
  readonly gross: bigint
  /** What a promotion's rules read. */
  readonly facts: object
}

interface GivenLine {
  id: string
  quantity?: unknown
  is_discountable?: boolean | null
}

export interface PricedLine {
  given: GivenLine
  quantity: number
  price: LinePrice
}

/** Throws `invalid_data` for a cart that its schema accepts but whose lines, taken together, break a limit. */
export function measureCart(cart: Cart): MeasuredCart {
  const currency = currencyOf(cart.currency_code)
  return measurePricedLines(cart, currency, {
    items: cart.items.map((given) => {
      return { given, quantity: given.quantity, price: priceLine(given.unit_price, given.quantity, given, currency) }
    }),
    shipping_methods: (cart.shipping_methods ?? []).map((given) => {
      return { given, quantity: 1, price: priceLine(given.amount, 1, given, currency) }
    }),
  })
}

export function measurePricedLines(
  cart: Parameters<typeof customerOf>[0],
  currency: Currency,
  priced: Record<LineKind, PricedLine[]>,
): MeasuredCart {
  const items = linesOf("items", priced.items, currency)
  const shipping = linesOf("shipping_methods", priced.shipping_methods, currency)
  checkLines([...items, ...shipping])

  const [itemNet, itemGross] = [sumOf(items, "net"), sumOf(items, "gross")]
  const net = itemNet + sumOf(shipping, "net")
  const facts = withFields(cart, {
    currency_code: currency.code,
    items: items.map((line) => line.facts),
    shipping_methods: shipping.map((line) => line.facts),
    item_subtotal: toMajorUnits(itemNet, currency),
    item_total: toMajorUnits(itemGross, currency),
    original_item_total: toMajorUnits(itemGross, currency),
    subtotal: toMajorUnits(net, currency),
    item_quantity: unitsIn(items),
  })
  const gross = itemGross + sumOf(shipping, "gross")
  return { currency, customer: customerOf(cart), items, shipping_methods: shipping, net, gross, facts }
}

function linesOf(kind: LineKind, priced: PricedLine[], currency: Currency): Line[] {
  return priced.map(({ given, quantity, price: { net, gross } }, position) => {
    const [subtotal, original_total] = [toMajorUnits(net, currency), toMajorUnits(gross, currency)]
    const facts = withFields(given, { quantity, subtotal, original_total })
    const isDiscountable = given.is_discountable !== false
    return { id: given.id, kind, position, quantity, net, gross, isDiscountable, facts }
  })
}

/** On Node 20 this is several times faster than a spread that adds keys. */
function withFields(given: object, derived: object): object {
  return Object.assign({}, given, derived)
}

function checkLines(lines: readonly Line[]): void {
  if (lines.length > MAX_LINES) {
    throw invalidData(`cart.items and cart.shipping_methods must have at most ${MAX_LINES} lines between them.`)
  }
  const ids = new Set<string>()
  let total = 0n
  for (const { id, kind, position, net, gross } of lines) {
    if (ids.has(id)) {
      throw invalidData(`cart.${kind}[${position}].id repeats ${JSON.stringify(id)}. Give each line its own id.`)
    }
    ids.add(id)
    total += gross > net ? gross : net
    if (total > MAX_MINOR_UNITS) {
      const price = kind === "items" ? "unit_price" : "amount"
      throw invalidData(`cart.${kind}[${position}].${price} takes the cart past 10^15 minor units, tax included.`)
    }
  }
}
