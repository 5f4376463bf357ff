import { acquireLockStep, transform, type WorkflowData } from "../../framework/workflows/index.js"

const WAIT_SECONDS = 120

/**
 * Lets one call at a time add codes to a promotion, and one large call at a time run at all: large ones would fill
 * the connection pool, and deadlock where their codes overlap. Call it first, so that waiting holds no connection.
 */
export function takeTurn(promotionId: WorkflowData<string>, isLarge: WorkflowData<boolean>): void {
  const key = transform({ promotionId, isLarge }, (job) => [
    `promotion-codes:${job.promotionId}`,
    ...(job.isLarge ? ["promotion-codes"] : []),
  ])
  acquireLockStep({ key, timeout: WAIT_SECONDS })
}
