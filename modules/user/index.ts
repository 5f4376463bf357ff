import { Module, Modules } from "../../framework/index.js"
import { UserModuleService } from "./service.js"

declare module "../../framework/container/container.js" {
  interface Registrations {
    user: UserModuleService
  }
}

export { NewUser, Password, Profile, type CreateUserDTO, type UpdateUserDTO } from "./input.js"
export type { Login } from "./logins/login.js"
export { SESSION_SECONDS } from "./logins/sessions.js"
export { TokenClaims } from "./logins/tokens.js"
export { User } from "./models/user.js"
export type { UserDTO, UserModuleService } from "./service.js"

export default Module(Modules.USER, { service: UserModuleService })
