import { model } from "../../../framework/index.js"

export const AuditLog = model
  .define("audit_log", {
    id: model.id({ prefix: "audit" }).primaryKey(),
    /** Null when a command or a script made the change. */
    actor_id: model.text().nullable(),
    actor_type: model.text().nullable(),
    action: model.text().searchable(),
    resource: model.text().searchable(),
    resource_id: model.text().searchable(),
    before: model.json().nullable(),
    after: model.json().nullable(),
  })
  .indexes([{ on: ["created_at", "id"] }, { on: ["resource_id"] }, { on: ["actor_id", "created_at"] }])
  .volatile()
