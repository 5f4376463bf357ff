import type { Actor } from "../../framework/http/index.js"
import { FeedCache, type ChangeFeed, type MedusaContainer } from "../../framework/index.js"
import apiKeyRole from "../../links/api-key-role.js"
import apiKeySalesChannel from "../../links/api-key-sales-channel.js"
import userRole from "../../links/user-role.js"
import { Permission, Rights, Role } from "../../modules/rbac/index.js"
import { SalesChannel } from "../../modules/sales-channel/index.js"
import { idsOf, rolesOf } from "../../workflows/access/held-roles.js"
import { channelsOf } from "../../workflows/api-key/key-channels.js"

const TOPICS = [
  ...[Role, Permission, SalesChannel].map(({ tableName }) => tableName),
  ...[userRole, apiKeyRole, apiKeySalesChannel].map(({ table }) => table),
]

/** One for each app in this process. */
const caches = new WeakMap<ChangeFeed, FeedCache<Actor>>()

function cacheOf(scope: MedusaContainer): FeedCache<Actor> {
  const changeFeed = scope.resolve("changeFeed")
  let cache = caches.get(changeFeed)
  if (!cache) {
    cache = new FeedCache({ database: scope.resolve("database"), changeFeed, topics: TOPICS, maxEntries: 10_000 })
    caches.set(changeFeed, cache)
  }
  return cache
}

async function loadActor(scope: MedusaContainer, type: Actor["type"], id: string): Promise<Actor> {
  if (type === "publishable_key") {
    const enabled = (await channelsOf(scope, id)).filter(({ is_disabled }) => !is_disabled)
    return { id, type, salesChannelIds: idsOf(enabled), can: () => false, canCall: () => false }
  }
  const rights = new Rights(await rolesOf(scope, { type, id }))
  return { id, type, can: (permission) => rights.can(permission), canCall: (route) => rights.canCall(route) }
}

/** What an authenticated caller may do, at most a second out of date. */
export function actorOf(scope: MedusaContainer, type: Actor["type"], id: string): Promise<Actor> {
  return cacheOf(scope).get(`${type} ${id}`, () => loadActor(scope, type, id))
}
