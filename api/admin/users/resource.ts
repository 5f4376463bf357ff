import { defineResource, STAMP_FILTERS, type Actor } from "../../../framework/http/index.js"
import { MedusaError } from "../../../framework/index.js"
import { Role } from "../../../modules/rbac/index.js"
import { User } from "../../../modules/user/index.js"

export const users = defineResource({
  model: User,
  expand: { roles: "role:read" },
  links: { roles: [Role] },
  filters: { id: "many", email: "single", first_name: "single", last_name: "single", ...STAMP_FILTERS },
  combinesFilters: false,
})

export function userIdOf(actor: Actor): string {
  if (actor.type === "user") return actor.id
  throw new MedusaError("not_found", "A secret key has no profile. Log in as a user.")
}
