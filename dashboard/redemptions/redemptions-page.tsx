import type { ReactNode } from "react"
import { KEEP_SHOWING, useApi } from "../api/queries.js"
import { DataTable } from "../tables/data-table.js"
import { ChoiceFilter, LinkedFilter, PeriodFilter } from "../tables/filters.js"
import { useListState } from "../tables/list-state.js"
import { usePeriod } from "../tables/period.js"
import { Page } from "../ui/page.js"
import { REDEMPTION_COLUMNS } from "./columns.js"

export function RedemptionsPage(): ReactNode {
  const list = useListState()
  const filters = {
    status: list.get("status"),
    promotion_id: list.get("promotion_id"),
    campaign_id: list.get("campaign_id"),
    customer_id: list.get("customer_id"),
    created_at: usePeriod(list),
  }
  const query = useApi("get", "/admin/redemptions", { params: { query: { ...list.query, ...filters } } }, KEEP_SHOWING)
  return (
    <Page title="Redemptions">
      <DataTable
        list={list}
        query={query}
        rows={(data) => data.redemptions}
        search="Search by reference or customer"
        filters={
          <>
            <ChoiceFilter
              list={list}
              name="status"
              label="Status"
              choices={["confirmed", "held", "canceled", "expired"]}
            />
            <PeriodFilter list={list} />
            <LinkedFilter list={list} name="promotion_id" label="One promotion" />
            <LinkedFilter list={list} name="campaign_id" label="One campaign" />
            <LinkedFilter list={list} name="customer_id" label="One customer" />
          </>
        }
        empty={{ title: "No redemptions yet", description: "One is recorded each time your shop checks out a cart." }}
        open={({ id }) => `/redemptions/${id}`}
        columns={REDEMPTION_COLUMNS.toSpliced(2, 0, { title: "Customer", cell: ({ customer_id }) => customer_id })}
      />
    </Page>
  )
}
