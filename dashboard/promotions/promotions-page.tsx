import type { ReactNode } from "react"
import { KEEP_SHOWING, useApi } from "../api/queries.js"
import { DataTable } from "../tables/data-table.js"
import { ChoiceFilter } from "../tables/filters.js"
import { useListState } from "../tables/list-state.js"
import { ActionButton } from "../ui/actions.js"
import { Page } from "../ui/page.js"
import { PROMOTION_COLUMNS } from "./columns.js"
import { PromotionMenu } from "./promotion-menu.js"

export function PromotionsPage(): ReactNode {
  const list = useListState()
  const query = useApi(
    "get",
    "/admin/promotions",
    { params: { query: { ...list.query, status: list.get("status") } } },
    KEEP_SHOWING,
  )
  return (
    <Page
      title="Promotions"
      actions={<ActionButton kind="create" label="New promotion" needs="POST /admin/promotions" to="/promotions/new" />}
    >
      <DataTable
        list={list}
        query={query}
        rows={(data) => data.promotions}
        search="Search by code"
        filters={<ChoiceFilter list={list} name="status" label="Status" choices={["active", "draft", "inactive"]} />}
        empty={{
          title: "No promotions yet",
          description: "A promotion is a discount that customers get with a code, or automatically.",
        }}
        open={({ id }) => `/promotions/${id}`}
        columns={PROMOTION_COLUMNS.toSpliced(
          2,
          0,
          {
            title: "Applies",
            cell: (row) =>
              row.is_automatic ? "Automatically" : row.requires_unique_code ? "By unique code" : "By code",
          },
          { title: "Campaign", cell: ({ campaign }) => campaign?.name },
        )}
        menu={(promotion) => <PromotionMenu promotion={promotion} />}
      />
    </Page>
  )
}
