import { createHash } from "node:crypto"
import { type Fraction, fraction } from "../money/fraction.js"
import type { Candidate } from "./candidate.js"
import { isStorableText } from "./cart-schema.js"
import type { Customer } from "./customer.js"
import { valuesAt } from "./paths.js"
import { type Period, periodAround } from "./period.js"
import type { Budget } from "./terms.js"

/** One of an owner's counters. Both texts are empty for its overall one. */
export interface Counter {
  readonly attribute: string
  readonly value: string
  /** -1 for the overlap of two others, which they have both counted. */
  readonly sign: 1 | -1
}

/** Something that applying a promotion uses up. A redemption adds to all of its counters. */
export interface Meter {
  /** Equal for the meters that promotions in one cart share. */
  readonly key: string
  readonly kind: "promotion" | "code" | "campaign" | "customer"
  /** A promotion's or a budget's id. */
  readonly ownerId: string
  readonly limit: number | null
  /** The currency of a meter of money; `null` for one that counts uses. */
  readonly currency: string | null
  readonly period: Period | null
  readonly counters: readonly Counter[]
}

/** What has been used of each meter that has a limit, by key, in uses or major units. */
export type Usage = ReadonlyMap<string, Fraction>

/** Who is being charged, and when. */
export interface Payer {
  readonly customer: Customer
  readonly facts: object
  readonly currencyCode: string
  readonly time: number
}

export const CODE_ATTRIBUTE = "code"
const OVERLAP_ATTRIBUTE = "customer_id and customer_email"
const OVERALL: readonly Counter[] = [{ attribute: "", value: "", sign: 1 }]
const ONE_USE = fraction(1n)

export function countsMoney(budget: Pick<Budget, "type">): boolean {
  return budget.type === "spend" || budget.type === "spend_by_attribute"
}

export function isByAttribute(budget: Pick<Budget, "type">): boolean {
  return budget.type === "use_by_attribute" || budget.type === "spend_by_attribute"
}

export function chargeOn(meter: Meter, discount: Fraction): Fraction {
  return meter.currency === null ? ONE_USE : discount
}

/** In the order their limits are tried. `undefined` when the code or the budget needs to know more of the payer. */
export function metersOf({ terms, uniqueCode }: Candidate, payer: Payer): Meter[] | undefined {
  const meters = [promotionMeter(terms.id, terms.limit)]
  if (uniqueCode) {
    if (uniqueCode.customer_email !== null && payer.customer.email === undefined) return undefined
    // Counted by its text, so that withdrawing a used code and importing it again does not renew it.
    const counters = [counterOf(CODE_ATTRIBUTE, uniqueCode.code_key)]
    const key = `${terms.id} ${uniqueCode.code_key}`
    meters.push({ ...promotionMeter(terms.id, uniqueCode.limit), key, kind: "code", counters })
  }
  const budget = terms.campaign?.budget
  if (!budget) return meters
  const overall = campaignMeter(budget, payer)
  if (!isByAttribute(budget)) return [...meters, overall]
  const personal = customerMeter(budget, payer)
  return personal && [...meters, overall, personal]
}

export function promotionMeter(id: string, limit: number | null): Meter {
  return { key: id, kind: "promotion", ownerId: id, limit, currency: null, period: null, counters: OVERALL }
}

export function campaignMeter(budget: Budget, payer: Pick<Payer, "currencyCode" | "time">): Meter {
  return {
    key: budget.id,
    kind: "campaign",
    ownerId: budget.id,
    limit: isByAttribute(budget) ? null : budget.limit,
    currency: countsMoney(budget) ? payer.currencyCode : null,
    period: budget.reset && periodAround(payer.time, budget.reset),
    counters: OVERALL,
  }
}

function customerMeter(budget: Budget, payer: Payer): Meter | undefined {
  const counters = countersOf(budget.attribute ?? "", payer)
  if (counters.length === 0) return undefined
  return { ...campaignMeter(budget, payer), key: `${budget.id} payer`, kind: "customer", limit: budget.limit, counters }
}

function countersOf(attribute: string, { customer: { id, email }, facts }: Payer): Counter[] {
  const byId = id === undefined ? [] : [counterOf("customer_id", id)]
  const byEmail = email === undefined ? [] : [counterOf("customer_email", email)]
  if (attribute === "customer_id") return byId
  if (attribute === "customer_email") return byEmail
  if (attribute === "customer") {
    if (id === undefined || email === undefined) return [...byId, ...byEmail]
    // Redemptions with this id or this email, each once: those with the id, plus those with the email, less both.
    return [...byId, ...byEmail, { ...counterOf(OVERLAP_ATTRIBUTE, JSON.stringify([id, email])), sign: -1 }]
  }
  const [value, ...others] = new Set(valuesAt(facts, attribute.split(".")).map(String))
  return value?.trim() && others.length === 0 ? [counterOf(attribute, value)] : []
}

export function counterOf(attribute: string, value: string): Counter {
  return { attribute: indexable(attribute), value: indexable(value), sign: 1 }
}

/** A cart's free-form fields can hold text that PostgreSQL cannot store or index. */
export function indexable(text: string): string {
  return isStorableText(text) ? text : `sha256:${createHash("sha256").update(text, "utf16le").digest("hex")}`
}
