import { EditingService } from "./editing/editing-service.js"

export class PromotionModuleService extends EditingService {}
