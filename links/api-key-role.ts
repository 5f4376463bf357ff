import { defineLink } from "../framework/index.js"
import ApiKeyModule from "../modules/api-key/index.js"
import RbacModule from "../modules/rbac/index.js"

export default defineLink(
  { linkable: ApiKeyModule.linkable.apiKey, isList: true },
  { linkable: RbacModule.linkable.role, isList: true },
  { database: { table: "api_key_role" } },
)
