const SHORTEST_PAUSE_MILLISECONDS = 2
const LONGEST_PAUSE_MILLISECONDS = 50
/** Those further back still try now and then, because their own owner may have got the keys meanwhile. */
const BACK_OF_LINE_PAUSE_MILLISECONDS = 500

class Waiter {
  wake: () => void = () => undefined

  pause(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, milliseconds)
      this.wake = () => {
        clearTimeout(timer)
        resolve()
      }
    })
  }
}

/**
 * Lines up this process's waiters for the same keys, so that only the first keeps asking the provider.
 * A release wakes nobody: that would let one busy process keep a lock from all the others.
 */
export class WaitingLines {
  readonly #lines = new Map<string, Set<Waiter>>()

  /** Repeats `attempt` until it gives a result, or the time is up. `mayPass` lets it try at once, out of turn. */
  async wait<Result>(
    keys: readonly string[],
    { timeoutMilliseconds, mayPass }: { timeoutMilliseconds: number; mayPass: boolean },
    attempt: () => Promise<Result | undefined>,
  ): Promise<Result | undefined> {
    const deadline = performance.now() + timeoutMilliseconds
    const name = keys.join(" ")
    const line = this.#lines.get(name) ?? new Set()
    const waiter = new Waiter()
    const first = (): Waiter | undefined => line.values().next().value
    const pause = (milliseconds: number): Promise<void> =>
      waiter.pause(Math.max(0, Math.min(milliseconds * (0.5 + Math.random()), deadline - performance.now())))

    this.#lines.set(name, line.add(waiter))
    try {
      if (!mayPass && first() !== waiter) await pause(BACK_OF_LINE_PAUSE_MILLISECONDS)
      for (let shortPause = SHORTEST_PAUSE_MILLISECONDS; ;) {
        const result = await attempt()
        if (result !== undefined || performance.now() >= deadline) return result
        const isFirst = first() === waiter
        await pause(isFirst ? shortPause : BACK_OF_LINE_PAUSE_MILLISECONDS)
        if (isFirst) shortPause = Math.min(shortPause * 1.3, LONGEST_PAUSE_MILLISECONDS)
      }
    } finally {
      const wasFirst = first() === waiter
      line.delete(waiter)
      if (line.size === 0) this.#lines.delete(name)
      else if (wasFirst) first()?.wake()
    }
  }
}
