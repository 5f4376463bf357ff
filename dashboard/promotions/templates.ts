import { Banknote, Gift, Percent, Truck, UserCheck, type LucideIcon } from "lucide-react"
import { newDraft, newRule, type MethodDraft, type PromotionDraft } from "./draft.js"

export interface Template {
  name: string
  title: string
  example: string
  icon: LucideIcon
  draft: (currency: string) => PromotionDraft
}

function withMethod(currency: string, method: Partial<MethodDraft>): PromotionDraft {
  const draft = newDraft(currency)
  return { ...draft, application_method: { ...draft.application_method, ...method } }
}

export const TEMPLATES: Template[] = [
  {
    name: "percent-off",
    title: "Percent off",
    example: "10% off the order, or off chosen items.",
    icon: Percent,
    draft: newDraft,
  },
  {
    name: "amount-off",
    title: "Amount off",
    example: "A fixed amount off the order, or off chosen items.",
    icon: Banknote,
    draft: (currency) => withMethod(currency, { type: "fixed", currency_code: currency }),
  },
  {
    name: "free-shipping",
    title: "Free shipping",
    example: "For every order, or from a minimum spend.",
    icon: Truck,
    draft: (currency) => withMethod(currency, { target_type: "shipping_methods", value: 100 }),
  },
  {
    name: "buy-get",
    title: "Buy X, get Y",
    example: "Buy two and get a third free, or at a discount.",
    icon: Gift,
    draft: (currency) => ({
      ...withMethod(currency, {
        target_type: "items",
        allocation: "each",
        value: 100,
        buy_rules_min_quantity: 2,
        apply_to_quantity: 1,
        max_quantity: 1,
        target_selection_strategy: "cheapest_first",
        buy_rules: [newRule("items.product.id", "in")],
        target_rules: [newRule("items.product.id", "in")],
      }),
      type: "buyget",
    }),
  },
  {
    name: "once-per-customer",
    title: "Once for each customer",
    example: "A welcome offer that nobody can use twice.",
    icon: UserCheck,
    draft(currency) {
      const { campaign, ...draft } = newDraft(currency)
      const budget = { ...campaign.budget, type: "use_by_attribute", limit: 1 } as const
      return { ...draft, campaign_choice: "new", campaign: { ...campaign, budget } }
    },
  },
]
