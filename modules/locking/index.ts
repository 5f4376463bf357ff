import { Module, Modules } from "../../framework/index.js"
import { LockingService } from "./service.js"

export default Module(Modules.LOCKING, { service: LockingService })
