import { messageOf } from "../api/api-error.js"
import { api, byId, dataOf } from "../api/client.js"
import type { ApiKey, Body } from "../api/types.js"
import type { TypedNumber } from "../format/numbers.js"
import { changesBetween } from "../forms/changes.js"

export interface KeyDraft extends Pick<ApiKey, "title" | "type" | "expires_at"> {
  rate_limit: { requests: TypedNumber; seconds: TypedNumber }
  role_ids: string[]
  channel_ids: string[]
}

export function keyDraftOf(key: ApiKey | undefined): KeyDraft {
  return {
    title: key?.title ?? "",
    type: key?.type ?? "secret",
    expires_at: key?.expires_at ?? null,
    rate_limit: key?.rate_limit ?? { requests: "", seconds: 60 },
    role_ids: key?.roles.map(({ id }) => id) ?? [],
    channel_ids: key?.sales_channels.map(({ id }) => id) ?? [],
  }
}

function settingsOf({
  title,
  expires_at,
  rate_limit: { requests, seconds },
}: KeyDraft): Omit<Body<"/admin/api-keys">, "type"> {
  return {
    title,
    expires_at,
    rate_limit: requests === "" ? null : { requests: Number(requests), seconds: Number(seconds) },
  }
}

async function linkChannels(id: string, before: string[], after: string[]): Promise<void> {
  const body = {
    add: after.filter((each) => !before.includes(each)),
    remove: before.filter((each) => !after.includes(each)),
  }
  if (body.add.length + body.remove.length > 0)
    await api.POST("/admin/api-keys/{id}/sales-channels", { ...byId(id), body })
}

/** Without `choosesRoles`, a secret key gets the roles of its creator. */
export async function createKey(
  draft: KeyDraft,
  choosesRoles: boolean,
): Promise<{ apiKey: Pick<ApiKey, "title" | "type" | "token">; note?: string }> {
  const isSecret = draft.type === "secret"
  const body = {
    ...settingsOf(draft),
    type: draft.type,
    role_ids: isSecret && choosesRoles ? draft.role_ids : undefined,
  }
  const { api_key: apiKey } = await dataOf(api.POST("/admin/api-keys", { body }))
  try {
    if (!isSecret) await linkChannels(apiKey.id, [], draft.channel_ids)
    return { apiKey }
  } catch (error) {
    // The key exists by now, so the form must not be sent again.
    return { apiKey, note: `The key has no sales channels yet. Edit it to add them. ${messageOf(error)}` }
  }
}

export async function updateKey(key: ApiKey, draft: KeyDraft): Promise<void> {
  const before = keyDraftOf(key)
  const body = changesBetween(
    { ...settingsOf(before), role_ids: before.role_ids },
    { ...settingsOf(draft), role_ids: draft.role_ids },
  )
  if (Object.keys(body).length > 0) await api.POST("/admin/api-keys/{id}", { ...byId(key.id), body })
  await linkChannels(key.id, before.channel_ids, draft.channel_ids)
}
