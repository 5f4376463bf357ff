import type { Catalog } from "../catalog/catalog.js"
import { readUsage, type UsageReader } from "../ledger/read-usage.js"
import type { Attempt, RecordDependencies } from "../ledger/record.js"
import { isForLimit } from "../pricing/allowance.js"
import type { MeasuredCart } from "../pricing/measure-cart.js"
import { type Pricing, Quote } from "../pricing/quote.js"

export interface CheckoutDependencies extends RecordDependencies {
  catalog: Catalog
  readCommittedUsage: UsageReader
}

export interface PricingRequest {
  cart: MeasuredCart
  codes: readonly string[]
  at: Date
  asNewCustomer?: boolean
  withoutAutomatic?: boolean
  attempt?: Attempt
}

/** Gathers what the pure engine needs. With warm caches, and no limit in play, it asks the database nothing. */
export async function priceCart(dependencies: CheckoutDependencies, request: PricingRequest): Promise<Pricing> {
  const { catalog, database, readCommittedUsage } = dependencies
  const { cart, attempt } = request
  const automatic = request.withoutAutomatic ? [] : await catalog.automaticFor(cart, attempt?.outdatedIds)
  const given = await catalog.codes.find(request.codes, attempt?.trustsCaches)
  const quote = new Quote(cart, given, automatic, request.at.getTime())
  const limits = request.asNewCustomer ? quote.limits.filter(({ kind }) => kind !== "customer") : quote.limits
  if (!database.currentTransaction) return quote.price(await readCommittedUsage(limits))

  if (attempt?.trustsCaches) {
    // This misses the transaction's own writes. Too little usage is caught when spending; too much shows as a rejection.
    const pricing = quote.price(await readCommittedUsage(limits))
    if (!pricing.evaluation.rejected.some(isForLimit)) return pricing
  }
  return quote.price(await readUsage(database, limits, attempt?.overdueId))
}
