import type { ReactNode } from "react"
import { api, byId } from "../api/client.js"
import { KEEP_SHOWING, useApi } from "../api/queries.js"
import type { User } from "../api/types.js"
import { useSession } from "../session/session.js"
import { DataTable } from "../tables/data-table.js"
import { useListState } from "../tables/list-state.js"
import { ActionButton, ActionMenu } from "../ui/actions.js"
import { confirmFirst } from "../ui/confirm.js"
import { openDialog } from "../ui/dialog.js"
import { Page } from "../ui/page.js"
import { Time } from "../ui/time.js"
import { UserDialog } from "./user-dialog.js"

function UserMenu({ user }: { user: User }): ReactNode {
  const isSelf = useSession().user.id === user.id
  const remove = (): void =>
    confirmFirst({
      title: `Delete ${user.email}?`,
      consequence:
        "They are signed out at once and cannot sign in again. Keys that they made go on working. This cannot be undone.",
      verb: "Delete user",
      done: "User deleted",
      act: () => api.DELETE("/admin/users/{id}", byId(user.id)),
    })
  return (
    <ActionMenu
      of={user.email}
      actions={[
        { label: "Edit", needs: "POST /admin/users/{id}", to: () => openDialog(<UserDialog user={user} />) },
        { label: "See their changes", needs: "GET /admin/audit-logs", to: `/audit-log?actor_id=${user.id}` },
        !isSelf && { label: "Delete", needs: "DELETE /admin/users/{id}", to: remove, isDestructive: true },
      ]}
    />
  )
}

export function UsersPage(): ReactNode {
  const list = useListState()
  const seesRoles = useSession().can("GET /admin/roles")
  const query = useApi(
    "get",
    "/admin/users",
    { params: { query: { ...list.query, fields: seesRoles ? "+roles.name" : undefined } } },
    KEEP_SHOWING,
  )
  return (
    <Page
      title="Users"
      actions={
        <ActionButton kind="create" label="New user" needs="POST /admin/users" to={() => openDialog(<UserDialog />)} />
      }
    >
      <DataTable
        list={list}
        query={query}
        rows={(data) => data.users}
        search="Search by email or name"
        empty={{ title: "No users yet", description: "A user signs in to this dashboard." }}
        columns={[
          { title: "Email", order: "email", isLong: true, cell: ({ email }) => email },
          {
            title: "Name",
            cell: ({ first_name, last_name }) => [first_name, last_name].filter(Boolean).join(" ") || null,
          },
          seesRoles && { title: "Roles", cell: ({ roles = [] }) => roles.map(({ name }) => name).join(", ") || "None" },
          { title: "Created", order: "created_at", cell: ({ created_at }) => <Time at={created_at} /> },
        ]}
        menu={(user) => <UserMenu user={user} />}
      />
    </Page>
  )
}
