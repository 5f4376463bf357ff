import { MedusaService, type InferTypeOf, type ModuleDependencies, type Repository } from "../../framework/index.js"
import { SalesChannel } from "./models/sales-channel.js"

export type SalesChannelDTO = InferTypeOf<typeof SalesChannel>

export class SalesChannelModuleService extends MedusaService({ SalesChannel }) {
  readonly #channels: Repository<typeof SalesChannel>

  constructor(dependencies: ModuleDependencies) {
    super(dependencies)
    this.#channels = dependencies.repositoryOf(SalesChannel)
  }

  /** @internal */
  async lockSalesChannels(ids: readonly string[]): Promise<SalesChannelDTO[]> {
    return this.listSalesChannels({ id: await this.#channels.lock(ids) })
  }
}
