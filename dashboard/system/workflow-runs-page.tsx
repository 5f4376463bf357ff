import type { ReactNode } from "react"
import { KEEP_SHOWING, useApi } from "../api/queries.js"
import { DataTable } from "../tables/data-table.js"
import { ChoiceFilter } from "../tables/filters.js"
import { useListState } from "../tables/list-state.js"
import { Page } from "../ui/page.js"
import { Status } from "../ui/status.js"
import { Time } from "../ui/time.js"

const STATES = ["running", "waiting", "compensating", "parked", "done", "skipped", "reverted"]

export function WorkflowRunsPage(): ReactNode {
  const list = useListState()
  const query = useApi(
    "get",
    "/admin/workflows-executions",
    { params: { query: { ...list.query, state: list.get("state") } } },
    KEEP_SHOWING,
  )
  return (
    <Page title="Workflow runs">
      <DataTable
        list={list}
        query={query}
        rows={(data) => data.workflow_executions}
        search="Search by workflow or transaction"
        filters={<ChoiceFilter list={list} name="state" label="State" choices={STATES} />}
        empty={{
          title: "No runs yet",
          description: "Runs of durable workflows, such as completing a cart, show here step by step.",
        }}
        open={({ id }) => `/workflow-runs/${id}`}
        columns={[
          { title: "Workflow", order: "workflow_id", cell: ({ workflow_id }) => workflow_id },
          { title: "Transaction", isLong: true, cell: ({ transaction_id }) => transaction_id },
          { title: "State", cell: ({ state }) => <Status of={state} /> },
          { title: "Started", order: "created_at", cell: ({ created_at }) => <Time at={created_at} /> },
        ]}
      />
    </Page>
  )
}
