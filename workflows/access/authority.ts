import type { Actor } from "../../framework/http/index.js"
import { MedusaError, Modules, type MedusaContainer } from "../../framework/index.js"
import { endOf, isHigherLimit, type ApiKeyDTO } from "../../modules/api-key/index.js"
import {
  coversRoute,
  EVERYTHING,
  grantsIn,
  Rights,
  type Grant,
  type GuardedRoute,
  type RoleDTO,
} from "../../modules/rbac/index.js"
import { rolesOf } from "./held-roles.js"

interface Caller {
  id: string
  roles: RoleDTO[]
  rights: Rights
  /** Set when the caller is a key. */
  key: ApiKeyDTO | undefined
}

function escalation(message: string, grant?: string): MedusaError {
  return new MedusaError("forbidden", message, "escalation", { details: { permission: grant } })
}

/** The bounds on what a caller may hand out or touch. Code that runs for no caller is trusted, and has none. */
export class Authority {
  readonly #rights: Rights | undefined
  readonly #routes: readonly GuardedRoute[]

  constructor(
    readonly caller: Caller | undefined,
    routes: readonly GuardedRoute[],
  ) {
    this.#rights = caller?.rights
    this.#routes = routes
  }

  checkGrants(grants: readonly Grant[]): void {
    const beyond = this.#firstBeyond(grants) ?? grants.find((grant) => this.#isReserved(grant))
    if (beyond) throw escalation(`You cannot grant ${beyond.text}: it goes beyond what you hold.`, beyond.text)
  }

  checkRolesToGive(roles: readonly RoleDTO[]): void {
    for (const { name, permissions } of roles) {
      const beyond = this.#firstBeyond(grantsIn(permissions))?.text
      if (beyond) throw escalation(`You cannot give the role ${name}: it grants ${beyond}, which you lack.`, beyond)
    }
  }

  /** `roles` are the ones that the user or key holds, or the role itself. */
  checkTarget(what: "user" | "key" | "role", roles: readonly RoleDTO[]): void {
    const beyond = this.#firstBeyond(roles.flatMap(({ permissions }) => grantsIn(permissions)))?.text
    if (beyond) throw escalation(`You cannot change this ${what}: it holds ${beyond}, which you lack.`, beyond)
  }

  checkKeyLifetime(key: ApiKeyDTO): void {
    const own = this.caller?.key
    if (!own) return
    const end = endOf(own)
    // A pending revocation does not excuse a later expiry, because rotation keeps only the expiry.
    const expiresInTime = endOf({ ...key, revoked_at: null }) <= endOf({ ...own, revoked_at: null })
    if (endOf(key) <= end && expiresInTime) return
    throw escalation(
      `A key cannot outlive the key that sets it up. Set expires_at to ${new Date(end).toISOString()} or earlier.`,
    )
  }

  checkKeyRateLimit(key: ApiKeyDTO): void {
    const own = this.caller?.key?.rate_limit
    if (!own || !isHigherLimit(key.rate_limit, own)) return
    const bound = `${own.requests} requests in ${own.seconds} s`
    throw escalation(`A key cannot have a higher limit than the key that sets it up. Keep rate_limit within ${bound}.`)
  }

  #firstBeyond(grants: readonly Grant[]): Grant | undefined {
    return grants.find((grant) => this.#rights?.includes(grant, this.#routes) === false)
  }

  /** Nobody can tell what a pattern that matches no route will come to allow. */
  #isReserved(grant: Grant): boolean {
    if (grant.kind === "name" || (this.#rights?.can(EVERYTHING) ?? true)) return false
    return !this.#routes.some((route) => coversRoute(grant, route))
  }
}

async function callerOf(container: MedusaContainer, { id, type }: Actor): Promise<Caller> {
  const key = type === "user" ? undefined : await container.resolve(Modules.API_KEY).retrieveApiKey(id)
  const hasEnded = key !== undefined && endOf(key) <= container.resolve("clock").now().getTime()
  const roles = hasEnded ? [] : await rolesOf(container, { type: key ? "api_key" : "user", id })
  return { id, roles, rights: new Rights(roles), key }
}

/**
 * Locks everyone's rights for the rest of the transaction, and only then reads the caller's, so that no check can be
 * outdated by the time of the commit. Work that changes no existing holder's rights can share the lock.
 */
export async function claimAuthority(container: MedusaContainer, mode: "shared" | "exclusive"): Promise<Authority> {
  await container.resolve(Modules.RBAC).lockRights(mode)
  const actor = container.resolve("actor", { allowUnregistered: true })
  const routes = container.resolve("routes", { allowUnregistered: true }) ?? []
  return new Authority(actor && (await callerOf(container, actor)), routes)
}
