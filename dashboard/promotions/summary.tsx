import { List, Text } from "@mantine/core"
import type { ReactNode } from "react"
import { describeBudget, describeDates } from "../campaigns/describe.js"
import type { CampaignDraft } from "../campaigns/draft.js"
import { useChannelNames } from "../sales-channels/choices.js"
import { useTimeZone } from "../session/time-zone.js"
import { Section } from "../ui/section.js"
import { describeOffer, describeTerms } from "./describe.js"
import type { PromotionDraft } from "./draft.js"

export function Summary({ draft, campaign }: { draft: PromotionDraft; campaign?: CampaignDraft | null }): ReactNode {
  const timeZone = useTimeZone()
  const names = useChannelNames()
  const ofCampaign = campaign ? [describeBudget(campaign.budget), describeDates(campaign, timeZone)] : []
  const sentences = [...describeTerms(draft), ...ofCampaign.flatMap((text) => (text ? `${text}.` : []))]
  return (
    <Section title="What it does">
      <Text fz="md" fw={550} lh={1.4}>
        {describeOffer(draft, names).replace(/(?<!…)$/, ".")}
      </Text>
      <List style={{ overflowWrap: "anywhere" }} size="sm" spacing={6} c="dimmed">
        {sentences.map((sentence) => (
          <List.Item key={sentence}>{sentence}</List.Item>
        ))}
      </List>
    </Section>
  )
}
