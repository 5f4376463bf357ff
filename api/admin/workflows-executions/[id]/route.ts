import { defineRoute, idParams } from "../../../../framework/http/index.js"
import { showStepByStep, stepByStep } from "../resource.js"

export const GET = defineRoute({
  summary: "Show a workflow run step by step",
  permission: "system:read",
  params: idParams,
  response: stepByStep,
  handle: ({ params, scope }) => showStepByStep(scope, params.id),
})
