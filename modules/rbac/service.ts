import {
  isUniqueViolation,
  listOf,
  MedusaError,
  MedusaService,
  validate,
  type Database,
  type ModuleDependencies,
  type RecordWith,
  type Repository,
} from "../../framework/index.js"
import { BUILT_IN_ROLES, SUPER_ADMIN_ROLE_ID } from "./built-in-roles.js"
import { NewRoleFromCode, RoleChanges, type CreateRoleDTO, type UpdateRoleDTO } from "./input.js"
import { NAME_INDEXES, Role } from "./models/role.js"

export type RoleDTO = RecordWith<typeof Role, "permissions">

/** Stores roles. Who holds one is a link, and who may change one is for the workflows to judge. */
export class RbacModuleService extends MedusaService({ Role }, { readOnly: true }) {
  readonly #database: Database
  readonly #roles: Repository<typeof Role>

  constructor(dependencies: ModuleDependencies) {
    super(dependencies)
    this.#database = dependencies.database
    this.#roles = dependencies.repositoryOf(Role)
  }

  createRoles(roles: readonly CreateRoleDTO[]): Promise<RoleDTO[]>
  createRoles(role: CreateRoleDTO): Promise<RoleDTO>
  async createRoles(given: CreateRoleDTO | readonly CreateRoleDTO[]): Promise<unknown> {
    const records = listOf(given).map((role) => validate(NewRoleFromCode, role, "role"))
    const roles = await this.#withPermissions(this.#roles.create(records))
    return Array.isArray(given) ? roles : roles[0]
  }

  updateRoles(changes: readonly UpdateRoleDTO[]): Promise<RoleDTO[]>
  updateRoles(changes: UpdateRoleDTO): Promise<RoleDTO>
  async updateRoles(given: UpdateRoleDTO | readonly UpdateRoleDTO[]): Promise<unknown> {
    const changes = listOf(given).map((role) => validate(RoleChanges, role, "role"))
    refuseSuperAdmin(changes.map(({ id }) => id))
    const roles = await this.#withPermissions(this.#roles.update(changes))
    return Array.isArray(given) ? roles : roles[0]
  }

  /** Takes the roles from their holders too. */
  async softDeleteRoles(ids: string | readonly string[]): Promise<string[]> {
    refuseSuperAdmin(listOf(ids))
    return this.#roles.softDelete(ids)
  }

  restoreRoles(ids: string | readonly string[]): Promise<string[]> {
    return this.#roles.restore(ids)
  }

  /**
   * Makes those that have never existed. One that was edited or deleted stays so.
   * @internal
   */
  createBuiltInRoles(): Promise<void> {
    return this.#database.transaction(async () => {
      await this.lockRights("exclusive")
      const existing = await this.listRoles({}, { withDeleted: true })
      const isMissing = ({ id, name }: CreateRoleDTO): boolean =>
        !existing.some((role) => role.id === id || (role.name === name && !role.store_id && !role.deleted_at))
      await this.createRoles(BUILT_IN_ROLES.filter(isMissing))
    })
  }

  /**
   * Keeps everyone's rights as they are until the ambient transaction ends. It comes before any row lock.
   * @internal
   */
  async lockRights(mode: "shared" | "exclusive"): Promise<void> {
    const lock = mode === "shared" ? "pg_advisory_xact_lock_shared" : "pg_advisory_xact_lock"
    await this.#database.query(`select ${lock}('role'::regclass::int, 0)`)
  }

  async #withPermissions(writing: Promise<{ id: string }[]>): Promise<RoleDTO[]> {
    const written = await writing.catch((cause: unknown) => {
      if (!Object.values(NAME_INDEXES).some((index) => isUniqueViolation(cause, index))) throw cause
      throw new MedusaError("invalid_data", "name: another role has this name.", "duplicate", { cause })
    })
    const roles = await this.listRoles({ id: written.map(({ id }) => id) }, { relations: ["permissions"] })
    const byId = new Map(roles.map((role) => [role.id, role]))
    return written.flatMap(({ id }) => byId.get(id) ?? [])
  }
}

function refuseSuperAdmin(ids: readonly string[]): void {
  if (!ids.includes(SUPER_ADMIN_ROLE_ID)) return
  throw new MedusaError("not_allowed", "The Super admin role cannot be changed or deleted.", "built_in_role")
}
