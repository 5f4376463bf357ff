import { asValue } from "awilix"
import { MedusaError } from "../errors.js"
import type { Actor, Permission } from "./actor.js"
import type { AuthenticatedMedusaRequest, MedusaRequest, MedusaResponse } from "./request.js"

export interface Guard {
  /** Throws `unauthorized` unless the request carries good credentials. */
  authenticate(req: MedusaRequest): Promise<Actor>
  /** Throws `rate_limited` when the actor has called too often. */
  throttle?(actor: Actor, req: MedusaRequest, res: MedusaResponse): Promise<void> | undefined
}

export type Guards = Partial<Record<"admin" | "store", Guard>>

/** The default export of the suite's `api/guards.ts`. The framework knows nothing of users and keys. */
export function defineGuards(guards: Guards): Guards {
  return guards
}

/** Authenticates and rate-limits, and leaves the actor on the request and in its scope. */
export async function admit(guard: Guard | undefined, req: MedusaRequest, res: MedusaResponse): Promise<Actor> {
  if (!guard) throw new MedusaError("unauthorized", "This app has no way to authenticate a caller.")
  const actor = await guard.authenticate(req)
  const authenticated = req as AuthenticatedMedusaRequest
  authenticated.actor = actor
  authenticated.auth_context = { actor_id: actor.id, actor_type: actor.type }
  req.scope.register("actor", asValue(actor))
  await guard.throttle?.(actor, req, res)
  return actor
}

export function missingPermission(permission: Permission): MedusaError {
  const message = `This needs the permission ${permission}. Ask an administrator for a role that grants it.`
  return new MedusaError("forbidden", message, "missing_permission", { details: { permission } })
}

export function requirePermission(actor: Actor | undefined, permission: Permission): void {
  if (!actor?.can(permission)) throw missingPermission(permission)
}
