import type { ReactNode } from "react"
import { api, byId } from "../api/client.js"
import { KEEP_SHOWING, useApi } from "../api/queries.js"
import type { Role } from "../api/types.js"
import { useSession } from "../session/session.js"
import { DataTable } from "../tables/data-table.js"
import { useListState } from "../tables/list-state.js"
import { ActionButton, ActionMenu } from "../ui/actions.js"
import { confirmFirst } from "../ui/confirm.js"
import { Page } from "../ui/page.js"
import { SUPER_ADMIN_ID } from "./grants.js"

function menuOf({ id, name }: Role): ReactNode {
  const remove = (): void =>
    confirmFirst({
      title: `Delete ${name}?`,
      consequence: "Every user and key that has this role loses its permissions at once. This cannot be undone.",
      verb: "Delete role",
      done: "Role deleted",
      act: () => api.DELETE("/admin/roles/{id}", byId(id)),
    })
  return (
    id !== SUPER_ADMIN_ID && (
      <ActionMenu
        of={name}
        actions={[
          { label: "Edit", needs: "POST /admin/roles/{id}", to: `/roles/${id}` },
          { label: "Delete", needs: "DELETE /admin/roles/{id}", to: remove, isDestructive: true },
        ]}
      />
    )
  )
}

export function RolesPage(): ReactNode {
  const list = useListState()
  const seesUsers = useSession().can("GET /admin/users")
  const query = useApi(
    "get",
    "/admin/roles",
    { params: { query: { ...list.query, fields: seesUsers ? "+users.id" : undefined } } },
    KEEP_SHOWING,
  )
  return (
    <Page
      title="Roles"
      description="Users and secret keys may do only what their roles allow."
      actions={<ActionButton kind="create" label="New role" needs="POST /admin/roles" to="/roles/new" />}
    >
      <DataTable
        list={list}
        query={query}
        rows={(data) => data.roles}
        search="Search roles"
        empty={{ title: "No roles yet", description: "A role is a set of permissions." }}
        open={({ id }) => `/roles/${id}`}
        columns={[
          { title: "Name", order: "name", cell: ({ name }) => name },
          { title: "Description", isLong: true, cell: ({ description }) => description },
          seesUsers && { title: "Users", isNumeric: true, cell: ({ users }) => users?.length },
        ]}
        menu={menuOf}
      />
    </Page>
  )
}
