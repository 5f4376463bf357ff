import { signedInAs } from "../api/client.js"
import type { Promotion } from "../api/types.js"
import { usualCurrency } from "../session/usual-currency.js"
import { attributeAt } from "../promotions/rule-vocabulary.js"
import { sampleCart, type CartDraft } from "./cart-draft.js"

let lastCart: CartDraft | undefined
signedInAs.subscribe(() => (lastCart = undefined))

/** The cart outlives a visit to another page, such as to edit the promotion being tried. */
export function rememberCart(draft: CartDraft): void {
  lastCart = draft
}

function wantedBy(rules: Promotion["rules"], path: string): string {
  const rule = rules.find(
    ({ attribute, operator }) => operator !== "ne" && attributeAt("items", attribute)?.path === path,
  )
  return rule?.values[0]?.value ?? ""
}

/** The playground's address, with what a cart needs to come near this promotion. */
export function playgroundFor(promotion: Promotion): string {
  const { code, requires_unique_code, is_automatic, application_method: method } = promotion
  // The first item is what must be bought, and the next what is discounted.
  const ruleLists = [method?.buy_rules ?? [], method?.target_rules ?? []].filter((rules) => rules.length > 0)
  const params = [
    ["code", requires_unique_code || is_automatic ? "" : code],
    ["currency", method?.currency_code?.toUpperCase() ?? ""],
    ...ruleLists.flatMap((rules, at) => [
      [`product${at + 1}`, wantedBy(rules, "items.product.id")],
      [`category${at + 1}`, wantedBy(rules, "items.product.categories.id")],
    ]),
  ]
  return `/playground?${new URLSearchParams(params.filter(([, value]) => value !== "")).toString()}`
}

export function startingCart(params: URLSearchParams): CartDraft {
  const { promo_codes, at, cart } = lastCart ?? sampleCart(usualCurrency())
  const items = cart.items.map((item, index) => ({
    ...item,
    product: params.get(`product${index + 1}`) ?? item.product,
    categories: [...new Set([...item.categories, ...params.getAll(`category${index + 1}`)])],
  }))
  return {
    promo_codes: params.has("code") ? params.getAll("code") : promo_codes,
    at,
    cart: { ...cart, items, currency_code: params.get("currency") ?? cart.currency_code },
  }
}
