import type { Body, Budget, Campaign } from "../api/types.js"
import { numberOrNull, type TypedNumber } from "../format/numbers.js"
import { textOrNull } from "../format/words.js"

export interface BudgetDraft {
  type: Budget["type"] | "none"
  limit: TypedNumber
  currency_code: string
  attribute: string
  reset: { every: NonNullable<Budget["reset"]>["every"] | "never"; time_zone: string }
}

/** A campaign as its form holds it. */
export interface CampaignDraft {
  name: string
  campaign_identifier: string
  description: string
  starts_at: string | null
  ends_at: string | null
  budget: BudgetDraft
}

export const countsMoney = ({ type }: Pick<BudgetDraft, "type">): boolean => type.startsWith("spend")
export const isPerCustomer = ({ type }: Pick<BudgetDraft, "type">): boolean => type.endsWith("_by_attribute")

export function newCampaignDraft(currency: string): CampaignDraft {
  const reset = { every: "never", time_zone: new Intl.DateTimeFormat().resolvedOptions().timeZone } as const
  const budget = { type: "none", limit: "", currency_code: currency, attribute: "customer", reset } as const
  return { name: "", campaign_identifier: "", description: "", starts_at: null, ends_at: null, budget }
}

export function campaignDraftOf(campaign: Omit<Campaign, "promotions">): CampaignDraft {
  const { name, campaign_identifier, description, starts_at, ends_at, budget } = campaign
  const none = newCampaignDraft("").budget
  return {
    ...{ name, campaign_identifier, starts_at, ends_at },
    description: description ?? "",
    budget: budget
      ? {
          type: budget.type,
          limit: budget.limit ?? "",
          currency_code: budget.currency_code?.toUpperCase() ?? "",
          attribute: budget.attribute ?? "",
          reset: budget.reset ?? none.reset,
        }
      : none,
  }
}

/** The form's identifier may stay empty: it then follows from the name. */
export function identifierFor(name: string): string {
  return name.trim().toLowerCase().replaceAll(/\s+/g, "-")
}

export function campaignBodyOf(draft: CampaignDraft, defaultName = ""): Body<"/admin/campaigns"> {
  const {
    type,
    limit,
    currency_code,
    attribute,
    reset: { every, time_zone },
  } = draft.budget
  const name = draft.name.trim() || defaultName
  return {
    name,
    campaign_identifier: draft.campaign_identifier.trim() || identifierFor(name),
    description: textOrNull(draft.description),
    starts_at: draft.starts_at,
    ends_at: draft.ends_at,
    budget:
      type === "none"
        ? null
        : {
            type,
            limit: numberOrNull(limit),
            currency_code: countsMoney({ type }) ? textOrNull(currency_code.toLowerCase()) : null,
            attribute: isPerCustomer({ type }) ? attribute.trim() : null,
            reset: every === "never" ? null : { every, time_zone },
          },
  }
}
