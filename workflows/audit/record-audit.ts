import { Modules, type MedusaContainer } from "../../framework/index.js"
import { createStep, StepResponse } from "../../framework/workflows/index.js"
import type { AuditInput } from "../../modules/audit/index.js"

async function record(container: MedusaContainer, input: AuditInput): Promise<void> {
  const actor = container.resolve("actor", { allowUnregistered: true })
  await container.resolve(Modules.AUDIT, { allowUnregistered: true })?.record(input, actor)
}

/** Records who changed what. In an atomic workflow the entries commit with the change. */
export const recordAuditStep = createStep(
  "record-audit",
  async (input: AuditInput, { container }) => {
    await record(container, input)
    return new StepResponse(undefined, input)
  },
  // An entry that has been committed stays, so undoing the change is one more entry.
  ({ resource, changes }, { container }) =>
    record(container, {
      resource,
      action: "undo",
      changes: changes.map(({ id, before, after }) => ({ id, before: after, after: before })),
    }),
)
