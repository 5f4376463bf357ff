import type { AwilixContainer, Resolver } from "awilix"
import type { MedusaContainer } from "./container.js"

type Registrations = Record<string, Resolver<unknown>>

/** True for `asValue` and `aliasTo`, which build nothing that a scope would have to keep or dispose. */
const isPlain = (resolver: Resolver<unknown>): boolean =>
  resolver.isLeakSafe === true && resolver.lifetime === undefined

class LightScope {
  readonly #parent: AwilixContainer
  readonly #own: Registrations = Object.create(null) as Registrations
  #full: AwilixContainer | undefined

  constructor(parent: AwilixContainer) {
    this.#parent = parent
  }

  resolve(key: string, options?: object): unknown {
    if (this.#full) return this.#full.resolve(key, options)
    const resolver = this.#own[key] ?? this.#parent.getRegistration(key)
    if (!resolver) return this.#parent.resolve(key, options)
    return isPlain(resolver) ? resolver.resolve(this as never) : this.#grow().resolve(key, options)
  }

  register(keyOrAll: string | Registrations, resolver?: Resolver<unknown>): this {
    const given = (typeof keyOrAll === "string" ? { [keyOrAll]: resolver } : keyOrAll) as Registrations
    if (!this.#full && Object.values(given).every(isPlain)) Object.assign(this.#own, given)
    else this.#grow().register(given)
    return this
  }

  hasRegistration(key: string): boolean {
    return key in this.#own || (this.#full ?? this.#parent).hasRegistration(key)
  }

  get cradle(): unknown {
    return this.#grow().cradle
  }

  createScope(): AwilixContainer {
    return this.#grow().createScope()
  }

  async dispose(): Promise<void> {
    await this.#full?.dispose()
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose()
  }

  #grow(): AwilixContainer {
    return (this.#full ??= this.#parent.createScope().register(this.#own))
  }
}

/** Like `createScope`, but awilix's own scope, which is a tenth of a request's cost, is made only when needed. */
export function createLightScope(parent: MedusaContainer): MedusaContainer {
  return new LightScope(parent as unknown as AwilixContainer) as unknown as MedusaContainer
}
