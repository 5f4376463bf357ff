import { z } from "zod"
import { schemas } from "../../framework/index.js"
import type { CartRecord } from "../../modules/cart/index.js"
import { Cart, PromoCodes } from "../../modules/promotion/pricing/cart-schema.js"
import { Evaluation } from "../../modules/promotion/pricing/evaluation.js"

const { currency_code: _, ...priceFields } = Evaluation.shape
const ownFields = {
  id: z.string(),
  completed_at: schemas.dateTime.nullable(),
  created_at: schemas.dateTime,
  updated_at: schemas.dateTime,
  deleted_at: schemas.dateTime.nullable(),
  ...priceFields,
}

/** A cart as the shop gave it, with its price. */
export const StoredCart = Cart.extend({ ...ownFields, promo_codes: z.array(z.string()) }).meta({ id: "StoredCart" })
export type StoredCart = z.output<typeof StoredCart>

function refuseOwnFields(fields: object, context: z.RefinementCtx): void {
  for (const name of Object.keys(ownFields).filter((own) => own in fields)) {
    context.addIssue({ code: "custom", path: [name], message: "is set by the server. Remove it" })
  }
}

const Given = Cart.extend({ promo_codes: PromoCodes.optional(), additional_data: schemas.jsonObject.nullish() })

export const NewCart = Given.superRefine(refuseOwnFields)
export type NewCart = z.output<typeof NewCart>

export const CartChanges = Given.partial().superRefine(refuseOwnFields)
export type CartChanges = z.output<typeof CartChanges>

export function showCart(record: CartRecord): StoredCart {
  const { id, contents, promo_codes, evaluation, completed_at, created_at, updated_at, deleted_at } = record
  const priced = { ...(contents as Cart), promo_codes, ...(evaluation as Evaluation) }
  return { id, ...priced, completed_at, created_at, updated_at, deleted_at }
}
