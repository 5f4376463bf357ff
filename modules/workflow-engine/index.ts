import { asValue } from "awilix"
import { Module, Modules, type LoaderOptions } from "../../framework/index.js"
import type { Project } from "../../framework/project/load-project.js"
import { loadWorkflows } from "./load-workflows.js"
import { WorkflowEngineService } from "./service.js"

export { WorkflowExecution } from "./models/workflow-execution.js"
export type { WorkflowEvent } from "./progress.js"
export { ExecutionReport } from "./report.js"

declare module "../../framework/container/container.js" {
  interface Registrations {
    workflow_engine: WorkflowEngineService
  }
}

async function loadRegistry({ container }: LoaderOptions): Promise<void> {
  container.register("registry", asValue(await loadWorkflows(container.resolve<Project>("project").sources)))
}

export default Module(Modules.WORKFLOW_ENGINE, { service: WorkflowEngineService, loaders: [loadRegistry] })
