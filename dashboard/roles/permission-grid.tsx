import { Checkbox } from "@mantine/core"
import type { ReactNode } from "react"
import type { Answer } from "../api/types.js"
import { humanize } from "../format/words.js"
import { useSession } from "../session/session.js"
import { covers } from "./grants.js"
import classes from "./permission-grid.module.css"

const USUAL_ACTIONS = ["read", "create", "update", "delete"]

interface PermissionGridProps {
  permissions: Answer<"get", "/admin/permissions">["permissions"]
  grants: string[]
  onChange: (grants: string[]) => void
  isReadOnly: boolean
}

export function PermissionGrid({ permissions, grants, onChange, isReadOnly }: PermissionGridProps): ReactNode {
  const { grants: own } = useSession()
  const resources = ["*", ...new Set(permissions.map(({ resource }) => resource))]
  const actions = ["*", ...new Set([...USUAL_ACTIONS, ...permissions.map(({ action }) => action)])]
  const resourceName = (resource: string): string => (resource === "*" ? "Everything" : humanize(resource))
  const actionName = (action: string): string => (action === "*" ? "All" : humanize(action))

  function cell(resource: string, action: string): ReactNode {
    const grant = `${resource}:${action}`
    const permission = permissions.find(({ name }) => name === grant)
    const isGranted = grants.includes(grant)
    const isImplied = grants.some((held) => held !== grant && covers(held, grant))
    return (
      (permission ?? (isGranted || grant.includes("*"))) && (
        <Checkbox
          size="xs"
          aria-label={`${resourceName(resource)}: ${actionName(action)}`}
          title={permission?.routes.map(({ method, path, summary }) => summary ?? `${method} ${path}`).join("\n")}
          checked={isGranted || isImplied}
          disabled={isReadOnly || isImplied || !own.some((held) => covers(held, grant))}
          onChange={() => onChange(isGranted ? grants.filter((held) => held !== grant) : [...grants, grant])}
        />
      )
    )
  }

  return (
    <div className={classes.grid} role="group" aria-label="Permission grid" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th>Resource</th>
            {actions.map((action) => (
              <th key={action}>{actionName(action)}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {resources.map((resource) => (
            <tr key={resource}>
              <th scope="row">{resourceName(resource)}</th>
              {actions.map((action) => (
                <td key={action}>{cell(resource, action)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}
