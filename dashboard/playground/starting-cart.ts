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

/** The playground's address, with what a cart needs to come near this promotion. */
export function playgroundFor({
  code,
  requires_unique_code,
  is_automatic,
  application_method: method,
}: Promotion): string {
  const wantedAs = (path: string): string =>
    method?.target_rules.find(
      ({ attribute, operator }) => operator !== "ne" && attributeAt("items", attribute)?.path === path,
    )?.values[0]?.value ?? ""
  const params = Object.entries({
    code: requires_unique_code || is_automatic ? "" : code,
    currency: method?.currency_code?.toUpperCase() ?? "",
    product: wantedAs("items.product.id"),
    category: wantedAs("items.product.categories.id"),
  })
  return `/playground?${new URLSearchParams(params.filter(([, value]) => value !== "")).toString()}`
}

export function startingCart(params: URLSearchParams): CartDraft {
  const { promo_codes, at, cart } = lastCart ?? sampleCart(usualCurrency())
  const items = cart.items.map((item, index) =>
    index > 0
      ? item
      : {
          ...item,
          product: params.get("product") ?? item.product,
          categories: [...new Set([...item.categories, ...params.getAll("category")])],
        },
  )
  return {
    promo_codes: params.has("code") ? params.getAll("code") : promo_codes,
    at,
    cart: { ...cart, items, currency_code: params.get("currency") ?? cart.currency_code },
  }
}
