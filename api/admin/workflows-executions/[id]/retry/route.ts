import { defineRoute, idParams } from "../../../../../framework/http/index.js"
import { Modules } from "../../../../../framework/index.js"
import { showStepByStep, stepByStep } from "../../resource.js"

export const POST = defineRoute({
  summary: "Resume a parked workflow run",
  permission: "system:update",
  params: idParams,
  response: stepByStep,
  async handle({ params, scope }) {
    await scope.resolve(Modules.WORKFLOW_ENGINE).retryWorkflowExecution(params.id)
    return showStepByStep(scope, params.id)
  },
})
