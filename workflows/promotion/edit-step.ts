import { Modules } from "../../framework/index.js"
import { createStep, StepResponse, transform, type Step, type WorkflowData } from "../../framework/workflows/index.js"
import type { Editor } from "../../modules/promotion/editing/editor.js"
import { outcomesOf, type CampaignDTO, type Edit, type PromotionDTO } from "../../modules/promotion/editing/records.js"
import { recordAuditStep } from "../audit/record-audit.js"

/** A step that edits promotions or campaigns, and is undone by putting back what it changed. */
export function createEditStep<Input, Result extends Edit>(
  name: string,
  edit: (editor: Editor, input: Input) => Promise<Result>,
): Step<Input, Result> {
  return createStep(
    name,
    async (input: Input, { container }) =>
      new StepResponse(await edit(container.resolve(Modules.PROMOTION).editor, input)),
    (done, { container }) => container.resolve(Modules.PROMOTION).editor.undo(done),
  )
}

type Action = "create" | "update" | "delete"

/** Audits an edit's promotions, and gives them as they now are. */
export function auditedPromotions(edit: WorkflowData<Edit>, action: Action): WorkflowData<PromotionDTO[]> {
  // A promotion's record holds its campaign, whose own changes are entered under the campaign.
  const changes = transform(edit, ({ promotions }) =>
    promotions.map(({ id, before, after }) => ({
      id,
      before: before && { ...before, campaign: undefined },
      after: after && { ...after, campaign: undefined },
    })),
  )
  recordAuditStep({ resource: "promotion", action, changes }).config({ name: "audit-promotions" })
  return transform(edit, ({ promotions }) => outcomesOf(promotions))
}

export function auditedCampaigns(edit: WorkflowData<Edit>, action: Action): WorkflowData<CampaignDTO[]> {
  recordAuditStep({ resource: "campaign", action, changes: edit.campaigns }).config({ name: "audit-campaigns" })
  return transform(edit, ({ campaigns }) => outcomesOf(campaigns))
}
