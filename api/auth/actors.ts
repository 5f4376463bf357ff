import type { Actor } from "../../framework/http/index.js"
import { FeedCache, Modules, type ChangeFeed, type MedusaContainer } from "../../framework/index.js"
import apiKeyRole from "../../links/api-key-role.js"
import apiKeySalesChannel from "../../links/api-key-sales-channel.js"
import userRole from "../../links/user-role.js"
import { Permission, Rights, Role } from "../../modules/rbac/index.js"
import { SalesChannel, type SalesChannelDTO } from "../../modules/sales-channel/index.js"
import { idsOf, rolesOf } from "../../workflows/access/held-roles.js"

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

async function enabledChannelsOf(scope: MedusaContainer, id: string): Promise<string[]> {
  if (!scope.hasRegistration(Modules.SALES_CHANNEL)) return []
  const { data } = await scope
    .resolve("query")
    .graph({ entity: "api_key", fields: ["sales_channels.*"], filters: { id } })
  const channels = (data[0]?.sales_channels ?? []) as SalesChannelDTO[]
  return idsOf(channels.filter(({ is_disabled }) => !is_disabled))
}

async function loadActor(scope: MedusaContainer, type: Actor["type"], id: string): Promise<Actor> {
  if (type === "publishable_key") {
    return { id, type, salesChannelIds: await enabledChannelsOf(scope, id), can: () => false, canCall: () => false }
  }
  const rights = new Rights(await rolesOf(scope, { type, id }))
  return { id, type, can: (permission) => rights.can(permission), canCall: (route) => rights.canCall(route) }
}

/** What an authenticated caller may do, at most a second out of date. */
export function actorOf(scope: MedusaContainer, type: Actor["type"], id: string): Promise<Actor> {
  return cacheOf(scope).get(`${type} ${id}`, () => loadActor(scope, type, id))
}
