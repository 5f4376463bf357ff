export { adminGuard, storeGuard } from "../framework/http/host-guards.js"
export {
  defineMiddlewares,
  defineResource,
  defineRoute,
  z,
  type Actor,
  type AuthenticatedMedusaRequest,
  type MedusaNextFunction,
  type MedusaRequest,
  type MedusaResponse,
} from "../framework/http/index.js"
