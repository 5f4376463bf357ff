import { Group, NumberInput, Radio } from "@mantine/core"
import type { ReactNode } from "react"
import { BudgetFields } from "../../campaigns/budget-fields.js"
import { CampaignFields } from "../../campaigns/campaign-fields.js"
import { CampaignSelect } from "../../campaigns/campaign-select.js"
import { FieldRow } from "../../forms/layout.js"
import { useSession } from "../../session/session.js"
import { Section } from "../../ui/section.js"
import type { SectionProps } from "./section-props.js"

export function CampaignSection({ form, isNew }: SectionProps & { isNew: boolean }): ReactNode {
  const { can } = useSession()
  const { campaign_choice: choice, campaign, code, is_automatic } = form.values
  const field = (name: string): ReturnType<typeof form.getInputProps> => form.getInputProps(`campaign.${name}`)
  return (
    <Section title="Dates and limits" description="Dates and budgets belong to a campaign, which promotions can share.">
      <Radio.Group label="Campaign" {...form.getInputProps("campaign_choice")}>
        <Group mt={6} gap="lg">
          <Radio value="none" label="None" />
          <Radio value="existing" label="An existing one" disabled={!can("GET /admin/campaigns")} />
          {isNew && <Radio value="new" label="A new one" disabled={!can("POST /admin/campaigns")} />}
        </Group>
      </Radio.Group>
      {choice === "existing" && can("GET /admin/campaigns") && (
        <CampaignSelect {...form.getInputProps("campaign_id")} />
      )}
      {choice === "new" && (
        <>
          <CampaignFields field={field} draft={campaign} defaultName={code} />
          <BudgetFields field={field} budget={campaign.budget} />
        </>
      )}
      {!is_automatic && (
        <FieldRow>
          <NumberInput
            label="Most uses of this promotion"
            placeholder="No limit"
            description="By all customers together."
            allowDecimal={false}
            {...form.getInputProps("limit")}
          />
        </FieldRow>
      )}
    </Section>
  )
}
