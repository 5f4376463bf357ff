import type { ReactNode } from "react"
import type { Campaign } from "../api/types.js"
import { sumOf } from "../format/numbers.js"
import { Figures } from "../ui/facts.js"
import { Section } from "../ui/section.js"
import { BudgetBar } from "./budget-meter.js"
import { describeBudget, formatBudget } from "./describe.js"
import { campaignDraftOf, isPerCustomer } from "./draft.js"

export function BudgetSection({ campaign }: { campaign: Campaign }): ReactNode {
  const { budget } = campaign
  if (!budget) return null
  const { used, limit, reset } = budget
  const hasOverallLimit = !isPerCustomer(budget) && limit !== null && used !== null
  const terms = describeBudget(campaignDraftOf(campaign).budget) || "No limit"
  return (
    <Section title="Budget" description={`${terms}${reset ? ` (${reset.time_zone} time)` : ""}.`}>
      <Figures
        of={{
          [reset ? `Used this ${reset.every}` : "Used"]:
            used === null ? "In several currencies" : formatBudget(used, budget),
          Left: hasOverallLimit && formatBudget(Math.max(0, sumOf([limit, -used])), budget),
        }}
      />
      {hasOverallLimit && <BudgetBar used={used} limit={limit} />}
    </Section>
  )
}
