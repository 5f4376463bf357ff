import { countOf, formatMoney } from "../format/numbers.js"
import { formatTime } from "../format/times.js"
import { countsMoney, isPerCustomer, type BudgetDraft, type CampaignDraft } from "./draft.js"

const HOLDERS = new Map([
  ["customer", "customer"],
  ["customer_id", "customer"],
  ["customer_email", "email address"],
])

/** An amount of a budget: money, or a number of uses. */
export function formatBudget(
  amount: number,
  budget: Pick<BudgetDraft, "type"> & { currency_code: string | null },
): string {
  return countsMoney(budget) ? formatMoney(amount, budget.currency_code) : countOf(amount, "use")
}

/** Like "At most $50.00 for each customer every month". Empty when there is no limit. */
export function describeBudget(budget: BudgetDraft): string {
  const { type, limit, attribute, currency_code, reset } = budget
  if (type === "none" || limit === "") return ""
  const unit = countsMoney(budget) && currency_code === "" ? " in each currency" : ""
  const holder = isPerCustomer(budget) ? `for each ${HOLDERS.get(attribute) ?? attribute}` : "in all"
  const period = reset.every === "never" ? "" : ` every ${reset.every}`
  return `At most ${formatBudget(Number(limit), budget)}${unit} ${holder}${period}`
}

/** Empty when it has neither date. */
export function describeDates(
  { starts_at, ends_at }: Pick<CampaignDraft, "starts_at" | "ends_at">,
  timeZone: string,
): string {
  const [start, end] = [starts_at, ends_at].map((instant) => instant && formatTime(instant, timeZone))
  if (start) return end ? `From ${start} until ${end}` : `From ${start}`
  return end ? `Until ${end}` : ""
}
