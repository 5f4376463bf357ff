import type { ReactNode } from "react"
import { api, byId } from "../api/client.js"
import { KEEP_SHOWING, useApi } from "../api/queries.js"
import type { SalesChannel } from "../api/types.js"
import { DataTable } from "../tables/data-table.js"
import { useListState } from "../tables/list-state.js"
import { ActionButton, ActionMenu } from "../ui/actions.js"
import { confirmFirst } from "../ui/confirm.js"
import { Copyable } from "../ui/copyable.js"
import { openDialog } from "../ui/dialog.js"
import { Page } from "../ui/page.js"
import { Status } from "../ui/status.js"
import { ChannelDialog } from "./channel-dialog.js"

function menuOf(channel: SalesChannel): ReactNode {
  const remove = (): void =>
    confirmFirst({
      title: `Delete ${channel.name}?`,
      consequence:
        "Publishable keys lose this channel. Promotion rules that name it stay as they are. This cannot be undone.",
      verb: "Delete channel",
      done: "Sales channel deleted",
      act: () => api.DELETE("/admin/sales-channels/{id}", byId(channel.id)),
    })
  return (
    <ActionMenu
      of={channel.name}
      actions={[
        {
          label: "Edit",
          needs: "POST /admin/sales-channels/{id}",
          to: () => openDialog(<ChannelDialog channel={channel} />),
        },
        { label: "Delete", needs: "DELETE /admin/sales-channels/{id}", to: remove, isDestructive: true },
      ]}
    />
  )
}

export function SalesChannelsPage(): ReactNode {
  const list = useListState()
  const query = useApi("get", "/admin/sales-channels", { params: { query: list.query } }, KEEP_SHOWING)
  return (
    <Page
      title="Sales channels"
      actions={
        <ActionButton
          kind="create"
          label="New channel"
          needs="POST /admin/sales-channels"
          to={() => openDialog(<ChannelDialog />)}
        />
      }
    >
      <DataTable
        list={list}
        query={query}
        rows={(data) => data.sales_channels}
        search="Search by name or description"
        empty={{
          title: "No sales channels yet",
          description:
            "A channel is a place where you sell, such as a web shop or an app. Promotions and keys can be limited to one.",
        }}
        columns={[
          { title: "Name", order: "name", cell: ({ name }) => name },
          { title: "Description", isLong: true, cell: ({ description }) => description },
          { title: "Status", cell: ({ is_disabled }) => <Status of={is_disabled ? "disabled" : "enabled"} /> },
          {
            title: "ID",
            isLong: true,
            cell: ({ id, name }) => <Copyable value={id} label={`Copy the ID of ${name}`} />,
          },
        ]}
        menu={menuOf}
      />
    </Page>
  )
}
