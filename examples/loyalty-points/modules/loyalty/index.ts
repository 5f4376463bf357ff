import { Module } from "medusa-like"
import { LoyaltyService } from "./service.js"

export default Module("loyalty", { service: LoyaltyService })

declare module "medusa-like" {
  interface Registrations {
    loyalty: LoyaltyService
  }
}
