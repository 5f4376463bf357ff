import type { ImportedKey } from "../../../modules/api-key/importer.js"
import { isRevoked } from "../../../modules/api-key/index.js"
import { idsOf, setRoles } from "../../../workflows/access/held-roles.js"
import { deleteApiKeysWorkflow } from "../../../workflows/api-key/delete-api-keys.js"
import { changeChannels, channelsOf } from "../../../workflows/api-key/key-channels.js"
import { columnsOf, inTurn, type Crossing, type Kind } from "../kind.js"

type Key = ImportedKey & { sales_channel_ids: string[] }

const KEY = columnsOf("api_key", "id, type, token, salt, redacted, created_by, revoked_by, revoked_at, created_at")

const SELECT = `
  select id, title as name, ${KEY} || jsonb_build_object(
    'title', case when title ~ '\\S' then left(title, 255) else redacted end,
    'sales_channel_ids', array(
    select channel.id from publishable_api_key_sales_channel link join sales_channel channel on channel.id = sales_channel_id
    where publishable_key_id = api_key.id and link.deleted_at is null and channel.deleted_at is null order by 1)) as data
  from api_key where deleted_at is null order by id`

export function apiKeys({ container, roleId }: Crossing): Kind<Key> {
  const service = container.resolve("api_key")

  // A channel that is not here is left out rather than refused, which would also hold back a revocation.
  async function setChannels(id: string, wanted: string[]): Promise<void> {
    const add = idsOf(await container.resolve("sales_channel").listSalesChannels({ id: wanted }))
    const remove = idsOf(await channelsOf(container, id)).filter((linked) => !add.includes(linked))
    await changeChannels(container, { id, add, remove })
  }

  return {
    key: "api_key",
    noun: "API key",
    auditedAs: "api_key",
    batchSize: 100,
    select: SELECT,
    create: inTurn(async ({ sales_channel_ids, ...key }, id) => {
      await service.importer.create(key)
      if (key.type === "secret") await setRoles(container, { type: "api_key", id }, [roleId])
      else await setChannels(id, sales_channel_ids)
    }),
    update: inTurn(async ({ sales_channel_ids, ...key }, id) => {
      await service.importer.update(key)
      if (key.type === "publishable") await setChannels(id, sales_channel_ids)
    }),
    async remove(ids) {
      // Medusa deletes only a key that is revoked, which is what a key must be to be deleted here too.
      const now = container.resolve("clock").now()
      for (const key of await service.listApiKeys({ id: ids })) if (!isRevoked(key, now)) await service.revoke(key.id)
      await deleteApiKeysWorkflow(container).run({ input: { ids } })
    },
  }
}
