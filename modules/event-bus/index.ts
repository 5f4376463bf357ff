import { Module, Modules } from "../../framework/index.js"
import { EventBusService } from "./service.js"

export { FailedEvent } from "./models/failed-event.js"
export { EventBusService }

export default Module(Modules.EVENT_BUS, { service: EventBusService })
