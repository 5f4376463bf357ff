import { generateId, MedusaService, type ModuleDependencies } from "../../framework/index.js"
import { differenceBetween } from "./difference.js"
import { AuditLog } from "./models/audit-log.js"

export interface AuditedChange {
  id: string
  /** Null for a record that was created. */
  before: object | null
  /** Null for a record that was deleted. */
  after: object | null
}

export interface AuditInput {
  /** As in permissions, such as `promotion`. */
  resource: string
  /** `create`, `update`, `delete`, or a verb of the resource's own, such as `revoke`. */
  action: string
  changes: readonly AuditedChange[]
}

const INSERT_ENTRIES = `
  insert into audit_log (id, resource_id, before, after, resource, action, actor_id, actor_type, created_at, updated_at)
  select id, resource_id, before, after, $2, $3, $4, $5, $6, $6
  from json_to_recordset($1) as entry (id text, resource_id text, before jsonb, after jsonb)`

/** Entries can be added and read. Nothing changes or deletes one. */
export class AuditModuleService extends MedusaService({ AuditLog }, { readOnly: true }) {
  readonly #dependencies: ModuleDependencies

  constructor(dependencies: ModuleDependencies) {
    super(dependencies)
    this.#dependencies = dependencies
  }

  /** Joins the ambient transaction. An update that changed no field leaves no entry. */
  async record({ resource, action, changes }: AuditInput, actor?: { id: string; type: string }): Promise<void> {
    const { database, clock } = this.#dependencies
    const entries = changes.flatMap(({ id, before, after }) => {
      const difference = differenceBetween(before, after)
      return difference ? [{ id: generateId("audit"), resource_id: id, ...difference }] : []
    })
    if (entries.length === 0) return
    const shared = [resource, action, actor?.id, actor?.type, clock.now()]
    await database.query(INSERT_ENTRIES, [JSON.stringify(entries), ...shared])
  }
}
