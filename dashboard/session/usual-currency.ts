import { api, dataOf } from "../api/client.js"
import { createSavedStore } from "../store.js"

export const lastCurrency = createSavedStore("currency")

/** Most shops have one currency, so a new form starts with the one last chosen. */
export function usualCurrency(): string {
  return lastCurrency.get() || "USD"
}

/** Until one is chosen in this browser, the newest promotions tell which it is. */
export async function learnUsualCurrency(): Promise<void> {
  if (lastCurrency.get() !== "") return
  const query = { fields: "application_method.currency_code", order: "-created_at" }
  const { promotions } = await dataOf(api.GET("/admin/promotions", { params: { query } }))
  const currency = promotions.map((promotion) => promotion.application_method?.currency_code).find(Boolean)
  if (currency) lastCurrency.set(currency.toUpperCase())
}
