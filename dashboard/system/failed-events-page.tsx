import { Text } from "@mantine/core"
import type { ReactNode } from "react"
import { api, byId } from "../api/client.js"
import { KEEP_SHOWING, useApi } from "../api/queries.js"
import type { Answer } from "../api/types.js"
import { DataTable } from "../tables/data-table.js"
import { useListState } from "../tables/list-state.js"
import { ActionButton, ActionMenu } from "../ui/actions.js"
import { confirmFirst } from "../ui/confirm.js"
import { Dialog, openDialog } from "../ui/dialog.js"
import { Facts } from "../ui/facts.js"
import { JsonBlock } from "../ui/json-block.js"
import { perform } from "../ui/notices.js"
import { Page } from "../ui/page.js"
import { Time } from "../ui/time.js"

type FailedEvent = Answer<"get", "/admin/failed-events">["failed_events"][number]

function show({ name, subscriber_id, attempts, error, event_id, data }: FailedEvent): void {
  openDialog(
    <Dialog isWide title={name} closeWith="Done">
      <Facts of={{ Subscriber: subscriber_id, Attempts: attempts, Error: error, "Event ID": event_id }} />
      <JsonBlock value={data} />
    </Dialog>,
  )
}

function menuOf({ id, name }: FailedEvent): ReactNode {
  const retry = (): void => perform(() => api.POST("/admin/failed-events/{id}/retry", byId(id)), "Event queued again")
  const discard = (): void =>
    confirmFirst({
      title: `Discard this ${name} event?`,
      consequence: "Its subscriber will never get it. This cannot be undone.",
      verb: "Discard event",
      done: "Event discarded",
      act: () => api.DELETE("/admin/failed-events/{id}", byId(id)),
    })
  return (
    <ActionMenu
      of={name}
      actions={[
        { label: "Retry", needs: "POST /admin/failed-events/{id}/retry", to: retry },
        { label: "Discard", needs: "DELETE /admin/failed-events/{id}", to: discard, isDestructive: true },
      ]}
    />
  )
}

export function FailedEventsPage(): ReactNode {
  const list = useListState()
  const query = useApi("get", "/admin/failed-events", { params: { query: list.query } }, KEEP_SHOWING)
  const retryAll = (): void =>
    perform(() => api.POST("/admin/failed-events/retry", { body: {} }), "Events queued again")
  return (
    <Page
      title="Failed events"
      actions={
        !list.isFiltered &&
        Boolean(query.data?.count) && (
          <ActionButton label="Retry all" needs="POST /admin/failed-events/retry" to={retryAll} />
        )
      }
    >
      <DataTable
        list={list}
        query={query}
        rows={(data) => data.failed_events}
        search="Search by event, subscriber or error"
        empty={{
          title: "No failed events",
          description: "An event waits here when a subscriber has failed on every attempt.",
        }}
        open={(event) => () => show(event)}
        columns={[
          { title: "Event", order: "name", cell: ({ name }) => name },
          { title: "Subscriber", cell: ({ subscriber_id }) => subscriber_id },
          { title: "Error", isLong: true, cell: ({ error }) => <Text lineClamp={2}>{error}</Text> },
          { title: "Failed", order: "created_at", cell: ({ created_at }) => <Time at={created_at} /> },
        ]}
        menu={menuOf}
      />
    </Page>
  )
}
