import { defineRoute, z } from "../../../framework/http/index.js"
import { grantablePermissions } from "../../../workflows/role/grantable.js"

const GrantablePermission = z
  .object({
    name: z.string(),
    resource: z.string(),
    action: z.string(),
    routes: z.array(z.object({ method: z.string(), path: z.string(), summary: z.string().nullable() })),
  })
  .meta({ id: "GrantablePermission" })

export const GET = defineRoute({
  summary: "List the permissions that a role can grant, with their routes",
  permission: "role:read",
  response: z.object({ permissions: z.array(GrantablePermission) }),
  handle: ({ scope }) => ({
    permissions: grantablePermissions(scope).map(({ routes, ...permission }) => ({
      ...permission,
      routes: routes.map(({ method, pattern, definition }) => ({
        method,
        path: pattern,
        summary: definition.summary ?? null,
      })),
    })),
  }),
})
