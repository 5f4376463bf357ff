import { additionalData, defineRoute, deletion, idParams } from "../../../../framework/http/index.js"
import { Modules } from "../../../../framework/index.js"
import { PromotionChanges } from "../../../../modules/promotion/editing/inputs.js"
import { deletePromotionsWorkflow } from "../../../../workflows/promotion/delete-promotions.js"
import { updatePromotionsWorkflow } from "../../../../workflows/promotion/update-promotions.js"
import { promotions } from "../resource.js"

export const GET = defineRoute({
  summary: "Get a promotion by its id or its code",
  permission: "promotion:read",
  params: idParams,
  query: promotions.query,
  response: promotions.response,
  async handle(context) {
    const { params, scope } = context
    return promotions.retrieve(context, (await scope.resolve(Modules.PROMOTION).promotionIdOf(params.id)) ?? params.id)
  },
})

export const POST = defineRoute({
  summary: "Update a promotion",
  permission: "promotion:update",
  params: idParams,
  query: promotions.query,
  body: PromotionChanges.extend(additionalData),
  response: promotions.response,
  handle: (context) =>
    promotions.afterWrite(context, async () => {
      const { additional_data, ...changes } = context.body
      const input = { promotionsData: [{ ...changes, id: context.params.id }], additional_data }
      return (await updatePromotionsWorkflow(context.scope).run({ input })).result
    }),
})

export const DELETE = defineRoute({
  summary: "Delete a promotion",
  permission: "promotion:delete",
  params: idParams,
  response: deletion,
  async handle({ params: { id }, scope }) {
    await deletePromotionsWorkflow(scope).run({ input: { ids: [id] } })
    return { id, object: "promotion", deleted: true }
  },
})
