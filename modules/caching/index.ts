import { Module, Modules } from "../../framework/index.js"
import { CachingService } from "./service.js"

export default Module(Modules.CACHING, { service: CachingService })
