import { codeKeyOf } from "../pricing/code-key.js"
import { deleteCampaigns } from "./campaigns.js"
import type { Change, Edit, EditedRecords, PromotionDTO, PromotionRuleDTO } from "./records.js"
import type { RuleInput } from "./inputs.js"
import { storedRule } from "./rules.js"

const idsOf = <Record>(changes: Change<Record>[], test: (change: Change<Record>) => boolean = () => true): string[] =>
  changes.filter(test).map(({ id }) => id)

/** Puts back what an edit changed, for a workflow that fails after it has committed. Rules return under new ids. */
export async function undoEdit(records: EditedRecords, { promotions, campaigns }: Edit): Promise<void> {
  await records.campaigns.restore(idsOf(campaigns, ({ after }) => !after))
  await records.claimCampaigns(idsOf(campaigns))
  await records.promotions.restore(idsOf(promotions, ({ after }) => !after))
  await records.claimPromotions(idsOf(promotions))

  for (const { before, after } of campaigns) {
    if (before && after) await records.campaigns.update({ ...before, budget: before.budget ?? undefined })
  }
  for (const { before, after } of promotions) if (before && after) await putBack(records, before, after)
  await records.promotions.softDelete(idsOf(promotions, ({ before }) => !before))
  await deleteCampaigns(
    records,
    idsOf(campaigns, ({ before }) => !before),
  )
}

async function putBack(records: EditedRecords, before: PromotionDTO, after: PromotionDTO): Promise<void> {
  const { campaign, application_method: method, metadata, ...fields } = before
  // An update merges metadata, so it is cleared first.
  await records.promotions.update({ id: before.id, metadata: null })
  await records.promotions.update({
    ...fields,
    metadata,
    code_key: codeKeyOf(before.code),
    rules: formerRules(before.rules, after.rules),
    application_method: {
      ...method,
      target_rules: formerRules(method.target_rules, after.application_method.target_rules),
      buy_rules: formerRules(method.buy_rules, after.application_method.buy_rules),
    },
  })
}

function formerRules(
  before: PromotionRuleDTO[],
  after: PromotionRuleDTO[],
): ReturnType<typeof storedRule<RuleInput>>[] | undefined {
  if (JSON.stringify(before) === JSON.stringify(after)) return undefined
  return before.map(({ attribute, operator, description, values }) =>
    storedRule({ attribute, operator, description, values: values.map(({ value }) => value) }),
  )
}
