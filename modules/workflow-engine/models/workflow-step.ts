import { model } from "../../../framework/index.js"
import { WorkflowExecution } from "./workflow-execution.js"

/** The id is the step's idempotency key. */
export const WorkflowStep = model
  .define("workflow_step", {
    id: model.id().primaryKey(),
    execution: model.belongsTo(() => WorkflowExecution, { mappedBy: "journal" }),
    step_id: model.text(),
    record: model.text().nullable().hidden(),
    answer: model.text().nullable().hidden(),
  })
  .volatile()
