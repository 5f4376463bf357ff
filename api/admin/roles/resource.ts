import { defineResource, STAMP_FILTERS, z } from "../../../framework/http/index.js"
import { Role } from "../../../modules/rbac/index.js"
import { User } from "../../../modules/user/index.js"

export const roles = defineResource({
  model: Role,
  fields: ["*", "permissions.name", "permissions.metadata"],
  expand: { users: "user:read" },
  links: { users: [User] },
  filters: { id: "many", name: "many", store_id: "many", ...STAMP_FILTERS },
})

/** The part of a body that replaces a user's or a key's roles. */
export const roleIds = { role_ids: z.array(z.string()).max(100).optional() }
