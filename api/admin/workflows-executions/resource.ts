import { defineResource, z } from "../../../framework/http/index.js"
import { Modules, type MedusaContainer } from "../../../framework/index.js"
import { ExecutionReport, WorkflowExecution } from "../../../modules/workflow-engine/index.js"

export const executions = defineResource({
  model: WorkflowExecution,
  filters: {
    id: "many",
    workflow_id: "many",
    transaction_id: "many",
    state: "many",
    created_at: "operators",
    updated_at: "operators",
  },
})

export const stepByStep = z.object({ workflow_execution: executions.schema.and(ExecutionReport) })

export async function showStepByStep(scope: MedusaContainer, id: string): Promise<z.output<typeof stepByStep>> {
  const engine = scope.resolve(Modules.WORKFLOW_ENGINE)
  return { workflow_execution: { ...(await engine.retrieveWorkflowExecution(id)), ...(await engine.reportOn(id)) } }
}
