import { Module, Modules } from "../../framework/index.js"
import { JobQueueService } from "./service.js"

export default Module(Modules.JOB_QUEUE, { service: JobQueueService })
