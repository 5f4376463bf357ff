import {
  invalidData,
  listOf,
  MedusaService,
  validate,
  type CreateInput,
  type ModuleDependencies,
  type Repository,
  type UpdateInput,
} from "../../framework/index.js"
import { KeyImporter } from "./importer.js"
import {
  ApiKeyChanges,
  NewApiKeyFromCode,
  Revocation,
  type CreateApiKeyDTO,
  type RevokeApiKeyDTO,
  type UpdateApiKeyDTO,
} from "./input.js"
import { LastUse } from "./last-use.js"
import { isRevoked } from "./lifetime.js"
import { ApiKey, type ApiKeyDTO } from "./models/api-key.js"
import { generateToken } from "./token.js"
import { KeyVerifier } from "./verification/key-verifier.js"

export class ApiKeyModuleService extends MedusaService({ ApiKey }, { readOnly: true }) {
  /** @internal */
  readonly importer: KeyImporter
  readonly #dependencies: ModuleDependencies
  readonly #keys: Repository<typeof ApiKey>
  readonly #verifier: KeyVerifier
  readonly #lastUse: LastUse

  constructor(dependencies: ModuleDependencies) {
    super(dependencies)
    this.#dependencies = dependencies
    this.#keys = dependencies.repositoryOf(ApiKey)
    this.importer = new KeyImporter(this.#keys)
    this.#verifier = new KeyVerifier(dependencies)
    this.#lastUse = new LastUse(dependencies)
  }

  /** Only this answer has a secret key's token. The keys have no role; `createApiKeysWorkflow` gives them some. */
  createApiKeys(keys: readonly CreateApiKeyDTO[]): Promise<ApiKeyDTO[]>
  createApiKeys(key: CreateApiKeyDTO): Promise<ApiKeyDTO>
  async createApiKeys(given: CreateApiKeyDTO | readonly CreateApiKeyDTO[]): Promise<unknown> {
    const settings = listOf(given).map((key) => validate(NewApiKeyFromCode, key, "api_key"))
    const tokens: string[] = []
    const records: CreateInput<typeof ApiKey>[] = []
    for (const key of settings) {
      const { token, stored } = await generateToken(key.type)
      tokens.push(token)
      records.push({ ...key, ...stored })
    }
    const keys = (await this.#keys.create(records)).map((key, at) => ({ ...key, token: tokens[at] }))
    return Array.isArray(given) ? keys : keys[0]
  }

  updateApiKeys(changes: readonly UpdateApiKeyDTO[]): Promise<ApiKeyDTO[]>
  updateApiKeys(changes: UpdateApiKeyDTO): Promise<ApiKeyDTO>
  updateApiKeys(id: string, changes: Omit<UpdateApiKeyDTO, "id">): Promise<ApiKeyDTO>
  async updateApiKeys(first: string | UpdateApiKeyDTO | readonly UpdateApiKeyDTO[], second?: object): Promise<unknown> {
    const given = typeof first === "string" ? { ...second, id: first } : first
    const keys = await this.#keys.update(listOf(given).map((changes) => validate(ApiKeyChanges, changes, "api_key")))
    return Array.isArray(given) ? keys : keys[0]
  }

  /** The key works for `revoke_in` more seconds. A revocation that is already due sooner stays as it is. */
  async revoke(id: string, revocation: RevokeApiKeyDTO = {}): Promise<ApiKeyDTO> {
    const { database, clock } = this.#dependencies
    const { revoked_by = null, revoke_in } = validate(Revocation, revocation, "revocation")
    return database.transaction(async () => {
      await this.#keys.lock(id)
      const key = await this.#keys.retrieve(id)
      const now = clock.now()
      if (isRevoked(key, now)) throw invalidData(`The API key ${id} has been revoked already.`, "already_revoked")
      const revoked_at = new Date(now.getTime() + revoke_in * 1000)
      return isRevoked(key, revoked_at) ? key : this.#keys.update({ id, revoked_at, revoked_by })
    })
  }

  /** Deletes for good, revoked or not. */
  deleteApiKeys(ids: string | readonly string[]): Promise<string[]> {
    return this.#keys.delete(ids)
  }

  /** The secret or publishable key that has this token, if it is neither revoked nor expired. */
  async authenticate(token: string, caller: { address?: string } = {}): Promise<ApiKeyDTO | false> {
    const key = await this.#verifier.verify(token, caller.address ?? "")
    if (!key) return false
    this.#lastUse.note(key.id)
    return { ...key }
  }

  /** @internal */
  softDeleteApiKeys(ids: readonly string[]): Promise<string[]> {
    return this.#keys.softDelete(ids)
  }

  /** @internal */
  restoreApiKeys(ids: readonly string[]): Promise<string[]> {
    return this.#keys.restore(ids)
  }

  /** @internal */
  async undoRevocation({ id, revoked_at, revoked_by }: UpdateInput<typeof ApiKey>): Promise<void> {
    await this.#keys.update({ id, revoked_at, revoked_by })
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#lastUse[Symbol.asyncDispose]()
  }
}
