/** One load under way. It is spoiled once something that it is known to depend on has been cleared. */
export class Flight {
  isSpoiled = false
  readonly #tags: Set<string>
  readonly #cleared = new Set<string>()

  constructor(
    readonly key: string,
    tags: readonly string[],
    readonly isAutomatic: boolean,
  ) {
    this.#tags = new Set(tags)
  }

  /** Whether anything at all was cleared while it ran. Its result may turn out to depend on that. */
  get hasHeard(): boolean {
    return this.#cleared.size > 0
  }

  hear(tags: readonly string[]): void {
    for (const tag of tags) this.#cleared.add(tag)
    this.isSpoiled ||= tags.some((tag) => this.#tags.has(tag))
  }

  dependOn(tags: readonly string[]): void {
    for (const tag of tags) this.#tags.add(tag)
    this.isSpoiled ||= tags.some((tag) => this.#cleared.has(tag))
  }
}

/** Lets concurrent misses share one load, but never one that began before a change that a caller knows of. */
export class Flights {
  readonly #all = new Set<Flight>()
  readonly #latest = new Map<string, { flight: Flight; result: Promise<string> }>()

  async share(name: string, create: () => Flight, load: (flight: Flight) => Promise<string>): Promise<string> {
    const ahead = this.#latest.get(name)
    if (ahead && !ahead.flight.isSpoiled) {
      const isSafe = !ahead.flight.hasHeard
      const json = await ahead.result
      if (isSafe || !(ahead.flight.isSpoiled as boolean)) return json
      return this.share(name, create, load)
    }

    const flight = create()
    this.#all.add(flight)
    const result = load(flight).finally(() => {
      this.#all.delete(flight)
      if (this.#latest.get(name)?.flight === flight) this.#latest.delete(name)
    })
    this.#latest.set(name, { flight, result })
    return result
  }

  spoil(key: string | undefined, tags: readonly string[], onlyAutomatic: boolean): void {
    for (const flight of this.#all) {
      if (flight.key === key) flight.isSpoiled = true
      if (flight.isAutomatic || !onlyAutomatic) flight.hear(tags)
    }
  }
}
