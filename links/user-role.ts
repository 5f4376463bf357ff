import { defineLink } from "../framework/index.js"
import RbacModule from "../modules/rbac/index.js"
import UserModule from "../modules/user/index.js"

export default defineLink(
  { linkable: UserModule.linkable.user, isList: true },
  { linkable: RbacModule.linkable.role, isList: true },
  { database: { table: "user_role" } },
)
