import type { ReactNode } from "react"
import { byId } from "../api/client.js"
import { useApi } from "../api/queries.js"
import { useSession } from "../session/session.js"
import { LoadedPage } from "../ui/loaded.js"
import { Page } from "../ui/page.js"
import { SUPER_ADMIN_ID } from "./grants.js"
import { RoleForm } from "./role-form.js"

const BACK = { href: "/roles", title: "Roles" }

export function NewRolePage(): ReactNode {
  return (
    <Page title="New role" back={BACK}>
      <RoleForm />
    </Page>
  )
}

export function RolePage({ id }: { id: string }): ReactNode {
  const { can } = useSession()
  const query = useApi("get", "/admin/roles/{id}", byId(id))
  const isLocked = id === SUPER_ADMIN_ID
  return (
    <LoadedPage title="Role" query={query}>
      {({ role }) => (
        <Page title={role.name} back={BACK} description={isLocked && "This role cannot be changed or deleted."}>
          <RoleForm role={role} isReadOnly={isLocked || !can("POST /admin/roles/{id}")} />
        </Page>
      )}
    </LoadedPage>
  )
}
