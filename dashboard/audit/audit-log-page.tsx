import type { ReactNode } from "react"
import { KEEP_SHOWING, useApi } from "../api/queries.js"
import { DataTable } from "../tables/data-table.js"
import { ChoiceFilter, LinkedFilter, PeriodFilter } from "../tables/filters.js"
import { useListState } from "../tables/list-state.js"
import { usePeriod } from "../tables/period.js"
import { openDialog } from "../ui/dialog.js"
import { Page } from "../ui/page.js"
import { Time } from "../ui/time.js"
import { EntryDialog } from "./entry-dialog.js"
import { titleOf, type Entry } from "./entry.js"
import { nameIn, useNames } from "./names.js"

const RESOURCES = [
  "promotion",
  "promotion_code",
  "campaign",
  "api_key",
  "user",
  "role",
  "sales_channel",
  "dynamic_config",
]

export function AuditLogPage(): ReactNode {
  const list = useListState()
  const filters = {
    resource: list.get("resource"),
    resource_id: list.get("resource_id"),
    actor_id: list.get("actor_id"),
    created_at: usePeriod(list),
  }
  const query = useApi("get", "/admin/audit-logs", { params: { query: { ...list.query, ...filters } } }, KEEP_SHOWING)
  const names = useNames(query.data?.audit_logs ?? [])
  const actorOf = ({ actor_id: id }: Entry): string => (id === null ? "A command or script" : (names?.get(id) ?? id))
  const recordNameOf = ({ resource_id: id, before, after }: Entry): string =>
    names?.get(id) ?? nameIn(after ?? before) ?? id
  return (
    <Page title="Audit log" description="Who changed what. Nobody can edit or delete an entry.">
      <DataTable
        list={list}
        query={query}
        rows={(data) => data.audit_logs}
        search="Search by action or record ID"
        filters={
          <>
            <ChoiceFilter list={list} name="resource" label="Resource" choices={RESOURCES} />
            <PeriodFilter list={list} />
            <LinkedFilter list={list} name="resource_id" label="One record" />
            <LinkedFilter list={list} name="actor_id" label="One user" />
          </>
        }
        empty={{
          title: "No changes yet",
          description: "Every change to promotions, campaigns, access and settings shows here.",
        }}
        open={(entry) => () => openDialog(<EntryDialog entry={entry} actor={actorOf(entry)} />)}
        columns={[
          { title: "Change", cell: titleOf },
          { title: "Record", isLong: true, cell: recordNameOf },
          { title: "By", cell: actorOf },
          { title: "When", order: "created_at", cell: ({ created_at }) => <Time at={created_at} /> },
        ]}
      />
    </Page>
  )
}
