import { invalidData, Modules, notFound, type MedusaContainer } from "../../framework/index.js"
import { isUsable } from "../../modules/api-key/index.js"
import { namesRoute, parseGrant, Rights, type HeldGrant } from "../../modules/rbac/index.js"
import { findHolder, rolesOf } from "../access/held-roles.js"
import { refuseUnknownNames } from "./grantable.js"

export interface Decision {
  allowed: boolean
  granted_by: { role_id: string; grant: string }[]
}

function decision(allowed: boolean, reasons: readonly HeldGrant[]): Decision {
  const granted_by = [...new Set(allowed ? reasons : [])].map(({ roleId, grant }) => ({
    role_id: roleId,
    grant: grant.text,
  }))
  return { allowed, granted_by }
}

/** `permission` is a name, or a route pattern, which is allowed when all of its routes are. */
export async function explainDecision(
  container: MedusaContainer,
  actorId: string,
  permission: string,
): Promise<Decision> {
  const holder = await findHolder(container, actorId)
  if (!holder) throw notFound("user or API key", actorId)
  const key = holder.type === "api_key" ? await container.resolve(Modules.API_KEY).retrieveApiKey(actorId) : undefined
  const isAdmitted = !key || (key.type === "secret" && isUsable(key, container.resolve("clock").now()))
  const rights = new Rights(await rolesOf(container, holder))

  const asked = parseGrant(permission)
  if (asked?.kind === "name") {
    refuseUnknownNames(container, [asked], "permission")
    return decision(isAdmitted && rights.can(permission), rights.reasonsFor(permission))
  }
  const routes = container.resolve("routes").filter((route) => asked && namesRoute(asked, route))
  if (routes.length === 0) throw invalidData(`permission: no route matches ${permission}.`)
  const reasons = routes.flatMap((route) => rights.reasonsToCall(route))
  return decision(isAdmitted && routes.every((route) => rights.canCall(route)), reasons)
}
