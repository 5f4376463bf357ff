import type { AnyModel } from "../models/model.js"
import { pluralOf, type Plural } from "../models/names.js"
import type { Repository, RepositoryOf } from "../records/repository.js"
import type { Providers } from "./providers.js"

export type ModelMap = Record<string, AnyModel>

const READS = ["list", "listAndCount"] as const
const WRITES = ["create", "update", "delete", "softDelete", "restore"] as const

type Methods<Models extends ModelMap, Verb extends keyof Repository<AnyModel>> = {
  [Name in keyof Models & string as `${Verb}${Verb extends "retrieve" ? Name : Plural<Name>}`]: Repository<
    Models[Name]
  >[Verb]
}

type Reads<Models extends ModelMap> = Methods<Models, "retrieve"> &
  Methods<Models, "list"> &
  Methods<Models, "listAndCount">

type Writes<Models extends ModelMap> = Methods<Models, "create"> &
  Methods<Models, "update"> &
  Methods<Models, "delete"> &
  Methods<Models, "softDelete"> &
  Methods<Models, "restore">

export interface GeneratedService<Models extends ModelMap> {
  /** For the type checker only. */
  readonly $models: Models
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- only the caller knows the type
  getProvider<Provider>(id: string): Provider
}

export interface GeneratedServiceClass<Models extends ModelMap, Generated> {
  new (...cradleAndOptions: unknown[]): GeneratedService<Models> & Generated
  readonly models: Models
}

/** A base class with the reads and writes of each model. `readOnly` leaves the writes to the subclass. */
export function MedusaService<Models extends ModelMap>(
  models: Models,
  options: { readOnly: true },
): GeneratedServiceClass<Models, Reads<Models>>
export function MedusaService<Models extends ModelMap>(
  models: Models,
): GeneratedServiceClass<Models, Reads<Models> & Writes<Models>>
export function MedusaService(models: ModelMap, options?: { readOnly: true }): unknown {
  class Service {
    static readonly models = models
    readonly #cradle: { repositoryOf: RepositoryOf; providers: Providers }

    constructor(cradle?: { repositoryOf: RepositoryOf; providers: Providers }) {
      if (!cradle) throw new TypeError(`The constructor of ${new.target.name} must call super(...arguments).`)
      this.#cradle = cradle
    }

    getProvider(id: string): unknown {
      return this.#cradle.providers.get(id)
    }

    static {
      for (const [name, model] of Object.entries(models)) {
        for (const verb of ["retrieve", ...READS, ...(options?.readOnly ? [] : WRITES)] as const) {
          const value = function (this: Service, ...given: unknown[]): unknown {
            return (this.#cradle.repositoryOf(model)[verb] as (...given: unknown[]) => unknown)(...given)
          }
          const method = verb + (verb === "retrieve" ? name : pluralOf(name))
          Object.defineProperty(this.prototype, method, { value, writable: true, configurable: true })
        }
      }
    }
  }
  return Service
}
