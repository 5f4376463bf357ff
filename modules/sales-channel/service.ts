import { MedusaService, type InferTypeOf } from "../../framework/index.js"
import { SalesChannel } from "./models/sales-channel.js"

export type SalesChannelDTO = InferTypeOf<typeof SalesChannel>

export class SalesChannelModuleService extends MedusaService({ SalesChannel }) {}
