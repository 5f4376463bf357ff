import { z } from "zod"
import { schemas } from "../../framework/index.js"

export const NewSalesChannel = z.strictObject({
  name: schemas.label,
  description: z.string().max(10_000).nullish(),
  is_disabled: z.boolean().optional(),
  metadata: schemas.jsonObject.nullish(),
})

export const SalesChannelChanges = NewSalesChannel.partial()

export type CreateSalesChannelDTO = z.input<typeof NewSalesChannel>
export type UpdateSalesChannelDTO = z.input<typeof SalesChannelChanges> & { id: string }
