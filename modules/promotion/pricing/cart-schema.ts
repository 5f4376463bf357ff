import { z } from "zod"
import { minorDigitsOf } from "../money/currencies.js"

export const MAX_LINES = 1000
const MAX_CODES = 20
export const MAX_QUANTITY = 1_000_000
const MAX_TEXT_LENGTH = 255

/** With the `u` flag only half of a surrogate pair counts as a surrogate. */
const UNSTORABLE = /[\0\p{Surrogate}]/u

export function isStorableText(text: string): boolean {
  return text.length <= MAX_TEXT_LENGTH && !UNSTORABLE.test(text)
}

/** Text that the ledger stores and indexes. */
export const ShortText = z
  .string()
  .max(MAX_TEXT_LENGTH, `must be at most ${MAX_TEXT_LENGTH} characters`)
  .refine((text) => !UNSTORABLE.test(text), "must be valid Unicode with no NUL character")

export const lineFields = {
  id: ShortText.min(1),
  tax_rate: z.number().min(0).nullish().describe("In percent"),
  is_tax_inclusive: z.boolean().nullish(),
  is_discountable: z.boolean().nullish(),
}

/** Checks the length first, so that an oversized list is refused without looking at its members. */
export function boundedList<Member extends z.ZodType>(
  member: Member,
  limit: number,
  noun: string,
): z.ZodType<z.output<Member>[], readonly z.input<Member>[]> {
  const message = `must have at most ${limit} ${noun}`
  const checkLength = (value: readonly z.input<Member>[], context: z.RefinementCtx): unknown => {
    if (Array.isArray(value) && value.length > limit) context.addIssue({ code: "custom", message })
    return value
  }
  return z.preprocess(checkLength, z.array(member).max(limit))
}

const Item = z.looseObject({
  ...lineFields,
  quantity: z.int().min(1).max(MAX_QUANTITY),
  unit_price: z.number().min(0),
})

const ShippingMethod = z.looseObject({ ...lineFields, amount: z.number().min(0) })

export const CurrencyCode = z
  .string()
  .refine((code) => minorDigitsOf(code) !== undefined, "must be an ISO 4217 code such as usd")

/** A cart and its lines are open: rules may read any other field. `measureCart` checks what spans lines. */
export const Cart = z.looseObject({
  currency_code: CurrencyCode,
  customer_id: ShortText.nullish(),
  email: ShortText.nullish(),
  sales_channel_id: ShortText.nullish(),
  customer: z.looseObject({ id: ShortText.nullish() }).nullish(),
  items: boundedList(Item, MAX_LINES, "lines"),
  shipping_methods: boundedList(ShippingMethod, MAX_LINES, "lines").nullish(),
})
export type Cart = z.output<typeof Cart>

export const PromoCodes = boundedList(ShortText, MAX_CODES, "codes")
