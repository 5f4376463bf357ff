import { useForm } from "@mantine/form"
import type { ReactNode } from "react"
import { PageForm } from "../../forms/page-form.js"
import { Columns } from "../../ui/columns.js"
import { Section } from "../../ui/section.js"
import type { PromotionDraft } from "../draft.js"
import { BuyGetSection } from "./buy-get-section.js"
import { CampaignSection } from "./campaign-section.js"
import { checkDraft } from "./check.js"
import { CodeSection } from "./code-section.js"
import { CombiningSection } from "./combining-section.js"
import { DiscountSection } from "./discount-section.js"
import { LiveSummary } from "./live-summary.js"
import { RuleList } from "./rule-list.js"

interface PromotionFormProps {
  initial: PromotionDraft
  isNew: boolean
  /** Gives the promotion's page. */
  save: (draft: PromotionDraft) => Promise<string>
  cancelTo: string
}

const tierPathOf = (path: string): string => path.replace(/\.min_(subtotal|quantity)$/, ".threshold")

export function PromotionForm({ initial, isNew, save, cancelTo }: PromotionFormProps): ReactNode {
  const form = useForm({ initialValues: initial, validate: checkDraft })
  return (
    <Columns aside={<LiveSummary draft={form.values} />}>
      <PageForm
        form={form}
        submit={save}
        pathOf={tierPathOf}
        verb={isNew ? "Create promotion" : "Save changes"}
        done={isNew ? "Promotion created" : "Promotion saved"}
        cancelTo={cancelTo}
      >
        <CodeSection form={form} />
        {form.values.type === "buyget" && <BuyGetSection form={form} />}
        <DiscountSection form={form} />
        <Section title="Conditions" description="A cart must meet all of these. With none, every cart qualifies.">
          <RuleList form={form} path="rules" rules={form.values.rules} scope="cart" noun="condition" />
        </Section>
        <CampaignSection form={form} isNew={isNew} />
        <CombiningSection form={form} />
      </PageForm>
    </Columns>
  )
}
