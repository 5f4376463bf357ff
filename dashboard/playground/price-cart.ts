import { api, dataOf } from "../api/client.js"
import type { Evaluation } from "../api/types.js"
import type { Request } from "./cart-draft.js"

const MAX_CODES = 20
const ACTIVE_AUTOMATIC = {
  status: "active",
  is_automatic: "true",
  fields: "id,code",
  order: "-created_at",
  limit: "100",
}

export interface PricedCart {
  request: Request
  evaluation: Evaluation
  /** Whether there are more automatic promotions than could be explained. */
  hasUnexplained: boolean
}

async function evaluate(body: Request): Promise<Evaluation> {
  return (await dataOf(api.POST("/admin/promotions/evaluate", { body }))).evaluation
}

/** The API passes over an automatic promotion that does not fit a cart, but says why when given its code. */
export async function priceCart(request: Request, explainsAutomatic: boolean): Promise<PricedCart> {
  const evaluation = await evaluate(request)
  if (!explainsAutomatic) return { request, evaluation, hasUnexplained: false }

  const { promotions, count } = await dataOf(api.GET("/admin/promotions", { params: { query: ACTIVE_AUTOMATIC } }))
  const mentioned = new Set([...evaluation.applied, ...evaluation.rejected].map(({ code }) => code.toLowerCase()))
  const silent = promotions.map(({ code }) => code.trim()).filter((code) => !mentioned.has(code.toLowerCase()))
  const given = request.promo_codes ?? []
  const asked = silent.slice(0, MAX_CODES - given.length)
  const explained = asked.length > 0 ? (await evaluate({ ...request, promo_codes: [...given, ...asked] })).rejected : []
  const rejected = [...evaluation.rejected, ...explained.filter(({ code }) => asked.includes(code))]
  return {
    request,
    evaluation: { ...evaluation, rejected },
    hasUnexplained: asked.length < silent.length || count > promotions.length,
  }
}
