import type { Clock } from "../clock.js"

/** Runs with real time, from wherever it was last moved to. */
export class TestClock implements Clock {
  #offsetMilliseconds = 0

  now(): Date {
    return new Date(Date.now() + this.#offsetMilliseconds)
  }

  set(time: Date | string): void {
    const milliseconds = new Date(time).getTime()
    if (Number.isNaN(milliseconds)) throw new RangeError(`The clock cannot be set to "${String(time)}".`)
    this.#offsetMilliseconds = milliseconds - Date.now()
  }

  advance({ days = 0, hours = 0, minutes = 0, seconds = 0 }: Partial<Record<TimeUnit, number>>): void {
    this.#offsetMilliseconds += (((days * 24 + hours) * 60 + minutes) * 60 + seconds) * 1000
  }
}

type TimeUnit = "days" | "hours" | "minutes" | "seconds"
