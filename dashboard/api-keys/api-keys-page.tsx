import { Text } from "@mantine/core"
import type { ReactNode } from "react"
import { api, byId } from "../api/client.js"
import { KEEP_SHOWING, useApi } from "../api/queries.js"
import type { ApiKey } from "../api/types.js"
import { hasPassed } from "../api/server-clock.js"
import { DataTable } from "../tables/data-table.js"
import { ChoiceFilter } from "../tables/filters.js"
import { useListState } from "../tables/list-state.js"
import { ActionButton, ActionMenu } from "../ui/actions.js"
import { confirmFirst } from "../ui/confirm.js"
import { openDialog } from "../ui/dialog.js"
import { Page } from "../ui/page.js"
import { Status } from "../ui/status.js"
import { Time } from "../ui/time.js"
import { KeyDialog } from "./key-dialog.js"
import { RevokeDialog, RotateDialog } from "./retire-dialogs.js"
import { TokenDialog } from "./token-dialog.js"

function statusCell({ revoked_at, expires_at }: ApiKey): ReactNode {
  if (hasPassed(revoked_at)) return <Status of="revoked" />
  if (hasPassed(expires_at)) return <Status of="expired" />
  const [end] = [revoked_at, expires_at].filter((time) => time !== null).sort()
  return (
    <>
      <Status of={revoked_at ? "revoking" : "active"} />
      {end && (
        <Text size="xs" c="dimmed">
          Until <Time at={end} />
        </Text>
      )}
    </>
  )
}

function menuOf(key: ApiKey): ReactNode {
  const isRevoked = hasPassed(key.revoked_at)
  const isReplaceable = key.revoked_at === null && !hasPassed(key.expires_at)
  const remove = (): void =>
    confirmFirst({
      title: `Delete ${key.title}?`,
      consequence: "It leaves this list. Its entries in the audit log stay.",
      verb: "Delete key",
      done: "Key deleted",
      act: () => api.DELETE("/admin/api-keys/{id}", byId(key.id)),
    })
  return (
    <ActionMenu
      of={key.title}
      actions={[
        !isRevoked &&
          key.type === "publishable" && {
            label: "Show key",
            needs: "GET /admin/api-keys",
            to: () => openDialog(<TokenDialog apiKey={key} />),
          },
        !isRevoked && {
          label: "Edit",
          needs: "POST /admin/api-keys/{id}",
          to: () => openDialog(<KeyDialog apiKey={key} />),
        },
        isReplaceable && {
          label: "Rotate",
          needs: "POST /admin/api-keys/{id}/rotate",
          to: () => openDialog(<RotateDialog apiKey={key} />),
        },
        isRevoked
          ? { label: "Delete", needs: "DELETE /admin/api-keys/{id}", to: remove, isDestructive: true }
          : {
              label: "Revoke",
              needs: "POST /admin/api-keys/{id}/revoke",
              to: () => openDialog(<RevokeDialog apiKey={key} />),
              isDestructive: true,
            },
      ]}
    />
  )
}

export function ApiKeysPage(): ReactNode {
  const list = useListState()
  const query = useApi(
    "get",
    "/admin/api-keys",
    { params: { query: { ...list.query, type: list.get("type") } } },
    KEEP_SHOWING,
  )
  return (
    <Page
      title="API keys"
      actions={
        <ActionButton kind="create" label="New key" needs="POST /admin/api-keys" to={() => openDialog(<KeyDialog />)} />
      }
    >
      <DataTable
        list={list}
        query={query}
        rows={(data) => data.api_keys}
        search="Search by title or key"
        filters={<ChoiceFilter list={list} name="type" label="Type" choices={["secret", "publishable"]} />}
        empty={{ title: "No API keys yet", description: "Your shop's backend needs a secret key to redeem carts." }}
        columns={[
          { title: "Title", order: "title", cell: ({ title }) => title },
          {
            title: "Key",
            cell: ({ redacted }) => (
              <Text ff="monospace" fz={13}>
                {redacted}
              </Text>
            ),
          },
          { title: "Status", cell: statusCell },
          {
            title: "Roles or channels",
            isLong: true,
            cell: (key) => [...key.roles, ...key.sales_channels].map(({ name }) => name).join(", ") || "None",
          },
          {
            title: "Last used",
            order: "last_used_at",
            cell: ({ last_used_at }) => (last_used_at ? <Time at={last_used_at} /> : "Never"),
          },
        ]}
        menu={menuOf}
      />
    </Page>
  )
}
