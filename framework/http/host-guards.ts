import type { RequestHandler } from "express"
import type { MedusaContainer } from "../container/container.js"
import type { Permission } from "./actor.js"
import { requirePermission } from "./guards.js"

interface GuardedApp {
  container: MedusaContainer
}

/**
 * Middleware for a host's own Express route: it takes a user or a secret key that holds `permission`, and
 * sets `req.actor` and `req.scope`.
 */
export function adminGuard({ container }: GuardedApp, permission: Permission): RequestHandler {
  const pipeline = container.resolve("httpPipeline")
  pipeline.hostPermissions.add(permission)
  return pipeline.guard("admin", (actor) => requirePermission(actor, permission))
}

/** Like `adminGuard`, for a storefront's publishable key. */
export function storeGuard({ container }: GuardedApp): RequestHandler {
  return container.resolve("httpPipeline").guard("store")
}
