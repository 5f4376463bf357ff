import { setTimeout as sleep } from "node:timers/promises"

const CHECK_MILLISECONDS = 20
const CLEAN_UP_MILLISECONDS = 2000

/** Yields before its first look, so that work which was just about to start is seen. */
export async function until(isOver: () => boolean): Promise<void> {
  await sleep(0)
  while (!isOver()) await sleep(CHECK_MILLISECONDS)
}

/** For a library's clean-up, which may fail or never end once its server is gone. */
export async function orGiveUp(cleanUp: Promise<unknown>): Promise<void> {
  const timer = new AbortController()
  await Promise.race([cleanUp, sleep(CLEAN_UP_MILLISECONDS, undefined, timer)]).catch(() => undefined)
  timer.abort()
}
