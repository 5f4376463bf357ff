import { Checkbox, Stack, type CheckboxGroupProps } from "@mantine/core"
import type { ReactNode } from "react"
import { useApi } from "../api/queries.js"
import { useSession } from "../session/session.js"
import { Loaded } from "../ui/loaded.js"
import { covers, grantsOf, isRoutePattern } from "./grants.js"

export function RoleCheckboxes(props: Omit<CheckboxGroupProps, "children">): ReactNode {
  const { grants } = useSession()
  const query = useApi("get", "/admin/roles", { params: { query: { limit: "10000", order: "name" } } })
  // Whether a route pattern may be passed on is left for the API to say.
  const mayGive = (grant: string): boolean => isRoutePattern(grant) || grants.some((held) => covers(held, grant))
  return (
    <Checkbox.Group label="Roles" {...props}>
      <Loaded query={query}>
        {({ roles }) => (
          <Stack gap="xs" my="xs">
            {roles.map((role) => (
              <Checkbox
                key={role.id}
                value={role.id}
                label={role.name}
                description={role.description}
                disabled={!grantsOf(role).every(mayGive)}
              />
            ))}
          </Stack>
        )}
      </Loaded>
    </Checkbox.Group>
  )
}
