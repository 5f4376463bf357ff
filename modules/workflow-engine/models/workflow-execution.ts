import { model } from "../../../framework/index.js"
import { RUN_STATES } from "../../../framework/workflows/engine.js"
import { WorkflowStep } from "./workflow-step.js"

export const WorkflowExecution = model
  .define("workflow_execution", {
    id: model.id({ prefix: "wf_exec" }).primaryKey(),
    workflow_id: model.text().searchable(),
    transaction_id: model.text().searchable(),
    state: model.enum(RUN_STATES),
    parked_reason: model.text().nullable(),
    finished_at: model.dateTime().nullable(),
    // Encoded text rather than JSON, which in PostgreSQL cannot hold every string.
    start: model.text().hidden(),
    outcome: model.text().nullable().hidden(),
    outline: model.array().hidden(),
    runner: model.text().nullable().hidden(),
    lease_until: model.dateTime().nullable().hidden(),
    has_news: model.boolean().default(false).hidden(),
    interruptions: model.number().default(0).hidden(),
    journal: model.hasMany(() => WorkflowStep, { mappedBy: "execution" }),
  })
  .indexes([
    { on: ["workflow_id", "transaction_id"], unique: true },
    { on: ["created_at", "id"] },
    // Neither is on a column that each step changes, so journalling a step touches no index of this table.
    { on: ["state"], where: "finished_at is null" },
    { on: ["finished_at"], where: "finished_at is not null" },
  ])
  .cascades({ delete: ["journal"] })
  .volatile()
