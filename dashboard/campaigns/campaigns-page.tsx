import type { ReactNode } from "react"
import { KEEP_SHOWING, useApi } from "../api/queries.js"
import type { Campaign } from "../api/types.js"
import { DataTable } from "../tables/data-table.js"
import { useListState } from "../tables/list-state.js"
import { ActionButton } from "../ui/actions.js"
import { openDialog } from "../ui/dialog.js"
import { Page } from "../ui/page.js"
import { Status } from "../ui/status.js"
import { Time } from "../ui/time.js"
import { BudgetMeter } from "./budget-meter.js"
import { NewCampaignDialog } from "./campaign-dialog.js"
import { describeBudget } from "./describe.js"
import { campaignDraftOf, isPerCustomer } from "./draft.js"
import { standingOf } from "./standing.js"

function budgetCell(campaign: Campaign): ReactNode {
  const { budget } = campaign
  if (!budget || budget.limit === null) return "No limit"
  if (isPerCustomer(budget)) return describeBudget(campaignDraftOf(campaign).budget)
  return <BudgetMeter {...budget} used={budget.used ?? 0} limit={budget.limit} />
}

export function CampaignsPage(): ReactNode {
  const list = useListState()
  const query = useApi("get", "/admin/campaigns", { params: { query: list.query } }, KEEP_SHOWING)
  return (
    <Page
      title="Campaigns"
      actions={
        <ActionButton
          kind="create"
          label="New campaign"
          needs="POST /admin/campaigns"
          to={() => openDialog(<NewCampaignDialog />)}
        />
      }
    >
      <DataTable
        list={list}
        query={query}
        rows={(data) => data.campaigns}
        search="Search by name or description"
        empty={{ title: "No campaigns yet", description: "A campaign gives its promotions dates and a shared budget." }}
        open={({ id }) => `/campaigns/${id}`}
        columns={[
          { title: "Name", order: "name", cell: ({ name }) => name },
          { title: "Status", cell: (campaign) => <Status of={standingOf(campaign)} /> },
          { title: "Budget", isLong: true, cell: budgetCell },
          { title: "Starts", order: "starts_at", cell: ({ starts_at }) => starts_at && <Time at={starts_at} /> },
          { title: "Ends", order: "ends_at", cell: ({ ends_at }) => ends_at && <Time at={ends_at} /> },
        ]}
      />
    </Page>
  )
}
