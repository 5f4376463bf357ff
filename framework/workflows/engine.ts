// What a workflow engine builds on. Workflows themselves need only index.ts.
export { outlineOf } from "./outline.js"
export type { Plan } from "./plan.js"
export { WorkflowRegistry } from "./registry.js"
export { inTurn } from "./running/atomic.js"
export { announceEnd, execute } from "./running/execute.js"
export {
  attemptOf,
  WORKFLOW_RUNTIME,
  type Attempt,
  type Journal,
  type StepRecord,
  type WorkflowRuntime,
} from "./running/journal.js"
export { asError, RUN_STATES, type Outcome, type RunState, type WorkflowError } from "./running/outcome.js"
export { Run } from "./running/run.js"
