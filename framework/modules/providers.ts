import { MedusaError, SetupError } from "../errors.js"

/** The providers that a module's `providers` option names, by id. */
export class Providers<Provider = unknown> {
  readonly #byId = new Map<string, Provider>()

  constructor(readonly module: string) {}

  add(id: string, provider: Provider): void {
    if (this.#byId.has(id)) throw new SetupError(`The ${this.module} module has two providers with the id "${id}".`)
    this.#byId.set(id, provider)
  }

  get(id: string): Provider {
    const provider = this.#byId.get(id)
    if (provider !== undefined) return provider
    const known = this.ids.join(", ") || "none"
    throw new MedusaError("not_found", `The ${this.module} module has no provider "${id}". It has: ${known}.`)
  }

  get ids(): string[] {
    return [...this.#byId.keys()]
  }
}
