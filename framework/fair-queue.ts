import { MedusaError } from "./errors.js"

interface Lane {
  last: Promise<unknown>
  length: number
}

/** Rations costly work. Each lane runs one job at a time and lanes take turns, so a flood delays mostly itself. */
export class FairQueue {
  readonly #lanes = new Map<string, Lane>()
  readonly #waiting: (() => void)[] = []
  readonly #maxLaneLength: number
  #freeSlots: number

  constructor(limits: { concurrency: number; maxLaneLength: number }) {
    this.#freeSlots = limits.concurrency
    this.#maxLaneLength = limits.maxLaneLength
  }

  async run<Result>(laneName: string, job: () => Promise<Result>): Promise<Result> {
    const lane = this.#lanes.get(laneName) ?? { last: Promise.resolve(), length: 0 }
    if (lane.length >= this.#maxLaneLength) {
      throw new MedusaError("rate_limited", "Too many attempts from this address are waiting. Try again shortly.")
    }
    this.#lanes.set(laneName, lane)
    lane.length++
    const start = (): Promise<Result> => this.#inSlot(job)
    const result = lane.last.then(start, start)
    lane.last = result
    try {
      return await result
    } finally {
      if (--lane.length === 0) this.#lanes.delete(laneName)
    }
  }

  async #inSlot<Result>(job: () => Promise<Result>): Promise<Result> {
    if (this.#freeSlots > 0) this.#freeSlots--
    else await new Promise<void>((resolve) => this.#waiting.push(resolve))
    try {
      return await job()
    } finally {
      const next = this.#waiting.shift()
      if (next) next()
      else this.#freeSlots++
    }
  }
}
