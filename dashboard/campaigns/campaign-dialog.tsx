import { useForm } from "@mantine/form"
import type { ReactNode } from "react"
import { useLocation } from "wouter"
import { api, byId, dataOf } from "../api/client.js"
import type { Campaign } from "../api/types.js"
import { changesBetween } from "../forms/changes.js"
import { usualCurrency } from "../session/usual-currency.js"
import { FormDialog } from "../forms/form-dialog.js"
import { FieldRow } from "../forms/layout.js"
import { BudgetFields, LimitField } from "./budget-fields.js"
import { CampaignFields } from "./campaign-fields.js"
import { campaignBodyOf, campaignDraftOf, newCampaignDraft, type CampaignDraft } from "./draft.js"

export function NewCampaignDialog(): ReactNode {
  const [, navigate] = useLocation()
  const form = useForm({ initialValues: newCampaignDraft(usualCurrency()) })

  async function create(draft: CampaignDraft): Promise<void> {
    const { campaign } = await dataOf(api.POST("/admin/campaigns", { body: campaignBodyOf(draft) }))
    navigate(`/campaigns/${campaign.id}`)
  }

  return (
    <FormDialog isWide title="New campaign" verb="Create campaign" done="Campaign created" form={form} submit={create}>
      <CampaignFields field={form.getInputProps} draft={form.values} />
      <BudgetFields field={form.getInputProps} budget={form.values.budget} />
    </FormDialog>
  )
}

export function EditCampaignDialog({ campaign }: { campaign: Campaign }): ReactNode {
  const initialValues = campaignDraftOf(campaign)
  const form = useForm({ initialValues })

  async function save(draft: CampaignDraft): Promise<void> {
    const { budget, ...changes } = changesBetween(campaignBodyOf(initialValues), campaignBodyOf(draft))
    await api.POST("/admin/campaigns/{id}", {
      ...byId(campaign.id),
      body: { ...changes, budget: budget && { limit: budget.limit } },
    })
  }

  return (
    <FormDialog isWide title="Edit campaign" verb="Save changes" done="Campaign saved" form={form} submit={save}>
      <CampaignFields field={form.getInputProps} draft={form.values} />
      {campaign.budget && (
        <FieldRow>
          <LimitField field={form.getInputProps} budget={form.values.budget} />
        </FieldRow>
      )}
    </FormDialog>
  )
}
