import type { ImportedUser } from "../../../modules/user/importer.js"
import { idsOf, setRoles } from "../../../workflows/access/held-roles.js"
import { deleteUsersWorkflow } from "../../../workflows/user/delete-users.js"
import { columnsOf, inTurn, type Crossing, type Kind } from "../kind.js"

// Customers' logins are in the same tables, with no user_id.
const LOGINS = `
  select distinct on (1) identity.app_metadata ->> 'user_id' as user_id, identity.id as identity_id, entity_id,
    provider_metadata ->> 'password' as hash
  from auth_identity identity join provider_identity login on login.auth_identity_id = identity.id
  where identity.app_metadata ? 'user_id' and provider = 'emailpass' and provider_metadata ->> 'password' is not null
    and identity.deleted_at is null and login.deleted_at is null
  order by 1, login.updated_at desc`

const USER = columnsOf("person", "id, email, first_name, last_name, avatar_url, metadata, created_at")

export function users({ container, medusa, roleId }: Crossing): Kind<ImportedUser> {
  const { importer } = container.resolve("user")
  const hasSecondFactor = medusa.has("auth_mfa_factor")
    ? "identity_id in (select auth_identity_id from auth_mfa_factor where status = 'enabled' and deleted_at is null)"
    : "false"
  return {
    key: "user",
    noun: "user",
    auditedAs: "user",
    batchSize: 100,
    select: `
      select id, email as name, ${USER} as data, case
        when hash is null then 'Has no password. Set one with: medusa-like user --reset-password'
        when ${hasSecondFactor} then 'Logs in with the password alone: no second factor is asked for here.'
        when lower(entity_id) <> lower(email) then 'Logs in with this address here, not with ' || to_json(entity_id) || '.'
        end as remark
      from "user" person left join (${LOGINS}) login on user_id = id
      where deleted_at is null order by hash is null, created_at, id`,
    create: inTurn(async (user, id) => {
      await importer.create(user)
      await setRoles(container, { type: "user", id }, [roleId])
    }),
    update: inTurn((user) => importer.update(user)),
    remove: (ids) => deleteUsersWorkflow(container).run({ input: { ids } }),
  }
}

interface Password {
  password_hash: string
}

/** Apart from their users, so that a new name in Medusa does not undo a password that was set here. */
export function passwords({ container }: Crossing): Kind<Password> {
  const service = container.resolve("user")
  const set = inTurn<Password>(({ password_hash }, id) => service.importer.setPasswordHash(id, password_hash))
  return {
    key: "password",
    noun: "password",
    auditedAs: "user",
    batchSize: 100,
    select: `
      select id, email as name, jsonb_build_object('password_hash', hash) as data
      from "user" join (${LOGINS}) login on user_id = id where deleted_at is null`,
    withOwners: async (ids) => idsOf(await service.listUsers({ id: ids })),
    create: set,
    update: set,
    async remove(ids) {
      for (const id of ids) await service.importer.setPasswordHash(id, null)
    },
  }
}
