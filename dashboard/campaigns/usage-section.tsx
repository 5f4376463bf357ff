import type { ReactNode } from "react"
import { KEEP_SHOWING, useApi } from "../api/queries.js"
import type { Budget } from "../api/types.js"
import { DataTable } from "../tables/data-table.js"
import { useListState } from "../tables/list-state.js"
import { Section } from "../ui/section.js"
import { Time } from "../ui/time.js"
import { formatBudget } from "./describe.js"

export function UsageSection({ id, budget }: { id: string; budget: Budget }): ReactNode {
  const list = useListState(10)
  const params = { path: { id }, query: { ...list.page, attribute_value: list.get("q")?.trim() } }
  const query = useApi("get", "/admin/campaigns/{id}/usages", { params }, KEEP_SHOWING)
  const format = (amount: number, currency: string | null): string =>
    formatBudget(amount, { type: budget.type, currency_code: currency ?? budget.currency_code })
  return (
    <Section
      title="Usage by customer"
      description={budget.attribute === "customer" && "A customer shows under their ID and under their email."}
    >
      <DataTable
        list={list}
        query={query}
        rows={(data) => data.usages}
        search="Find by exact ID or email"
        empty={{ title: "Nobody has used it yet", description: "Customers show here after their first redemption." }}
        columns={[
          { title: "Customer", isLong: true, cell: (usage) => usage.attribute_value },
          budget.reset !== null && {
            title: "Period from",
            cell: ({ period_start }) => period_start && <Time at={period_start} />,
          },
          { title: "Used", isNumeric: true, cell: ({ used, currency_code }) => format(used, currency_code) },
          {
            title: "Left",
            isNumeric: true,
            cell: ({ remaining, currency_code }) =>
              remaining === null ? "No limit" : format(remaining, currency_code),
          },
        ]}
      />
    </Section>
  )
}
