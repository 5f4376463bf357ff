import { AsyncResource } from "node:async_hooks"

// Captured at import, so a loop started during a request or a transaction belongs to neither.
const background = new AsyncResource("background")

export function inBackground<Result>(work: () => Result): Result {
  return background.runInAsyncScope(work)
}

/** Runs `work` with a pause between runs, never twice at once. Disposal waits for the run in flight. */
export function repeat(
  pauseMilliseconds: number,
  work: () => Promise<unknown>,
  onError: (error: unknown) => void,
): AsyncDisposable {
  let stopped = false
  let running: Promise<void> = Promise.resolve()
  const run = async (): Promise<void> => {
    await work().catch(onError)
    if (!stopped) timer.refresh()
  }
  const timer = inBackground(() => setTimeout(() => void (running = run()), pauseMilliseconds).unref())
  return {
    async [Symbol.asyncDispose]() {
      stopped = true
      clearTimeout(timer)
      await running
    },
  }
}
