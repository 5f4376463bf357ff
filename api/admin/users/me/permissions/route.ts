import { defineRoute, z } from "../../../../../framework/http/index.js"
import { Rights } from "../../../../../modules/rbac/index.js"
import { namesOf, rolesOf } from "../../../../../workflows/access/held-roles.js"
import { grantablePermissions } from "../../../../../workflows/role/grantable.js"

export const GET = defineRoute({
  summary: "List what you may do",
  description: "It also answers a secret key.",
  permission: "authenticated",
  response: z.object({
    roles: z.array(z.object({ id: z.string(), name: z.string() })),
    grants: z.array(z.string()).describe("As the roles spell them"),
    permissions: z.array(z.string()).describe("With wildcards spelt out"),
    routes: z.array(z.string()).describe("Such as `POST /admin/promotions/:id`"),
  }),
  async handle({ actor, scope }) {
    const roles = await rolesOf(scope, { type: actor.type === "user" ? "user" : "api_key", id: actor.id })
    const rights = new Rights(roles)
    const routes = scope
      .resolve("routes")
      .filter((route) => route.pattern.startsWith("/admin/") && rights.canCall(route))
    return {
      roles: namesOf(roles),
      grants: [...new Set(rights.held.map(({ grant }) => grant.text))],
      permissions: grantablePermissions(scope).flatMap(({ name }) => (rights.can(name) ? [name] : [])),
      routes: routes.map(({ method, pattern }) => `${method} ${pattern}`),
    }
  },
})
