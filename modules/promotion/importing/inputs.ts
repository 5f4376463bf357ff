import { z } from "zod"
import { schemas } from "../../../framework/index.js"
import { CampaignInput, MAX_RULE_VALUES, PromotionInput, RuleInput } from "../editing/inputs.js"

// The same terms that an editor may write, with the ids and the age that the records had elsewhere.
const id = z.string()
const origin = { id, created_at: schemas.dateTime }

const rules = z.array(
  RuleInput.extend({
    ...origin,
    values: z
      .array(z.strictObject({ id, value: z.string() }))
      .min(1, "needs at least one value")
      .max(MAX_RULE_VALUES),
  }),
)

export const ImportedCampaign = CampaignInput.extend({
  ...origin,
  budget: CampaignInput.shape.budget.unwrap().unwrap().extend(origin).nullable(),
})

export const ImportedPromotion = PromotionInput.omit({ campaign: true }).extend({
  ...origin,
  rules,
  application_method: PromotionInput.shape.application_method
    .omit({ description: true })
    .extend({ ...origin, target_rules: rules, buy_rules: rules }),
})
