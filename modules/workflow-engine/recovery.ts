import type { Logger } from "../../framework/logger.js"
import { repeat } from "../../framework/repeat.js"
import type { Driver } from "./driver.js"
import type { Leases } from "./journal/leases.js"

const PAUSE_MILLISECONDS = 500
const MAX_RECOVERIES_AT_ONCE = 200
/** In a rolling deploy, the workers that have a workflow get this long to take its run before another parks it. */
const GRACE_FOR_UNKNOWN_SECONDS = 3

/** Carries on the runs whose lease has run out. It bypasses the job queue, where a backlog could hold them up. */
export function startRecovery(driver: Driver, leases: Leases, logger: Logger): AsyncDisposable {
  const recovering = new Set<string>()
  const recover = async (): Promise<void> => {
    for (const { id, workflowId, overdueSeconds } of await leases.overdue(MAX_RECOVERIES_AT_ONCE - recovering.size)) {
      if (recovering.has(id) || (!driver.registry.has(workflowId) && overdueSeconds < GRACE_FOR_UNKNOWN_SECONDS))
        continue
      recovering.add(id)
      void driver
        .resume(id, "park")
        .catch((err: unknown) => logger.warn({ err, run_id: id }, "A recovered workflow run was interrupted"))
        .finally(() => recovering.delete(id))
    }
  }
  return repeat(PAUSE_MILLISECONDS, recover, (err) =>
    logger.debug({ err }, "Interrupted workflow runs were not looked for"),
  )
}
