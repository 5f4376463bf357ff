import { Module, Modules } from "../../framework/index.js"
import { CartService } from "./service.js"

export { Cart } from "./models/cart.js"
export type { CartRecord, CartState } from "./service.js"

declare module "../../framework/container/container.js" {
  interface Registrations {
    cart: CartService
  }
}

export default Module(Modules.CART, { service: CartService })
