import { messageOf } from "../../framework/errors.js"
import type { Logger } from "../../framework/logger.js"
import { inBackground, repeat } from "../../framework/repeat.js"

const RESTART_MILLISECONDS = 500

/** Keeps one instance of something running, and replaces it whenever it fails to start or reports that it broke. */
export class Supervisor<Instance extends AsyncDisposable> implements AsyncDisposable {
  readonly #start: (onBroken: (error: unknown) => void) => Promise<Instance>
  readonly #logger: Logger
  readonly #name: string
  readonly #restarts: AsyncDisposable
  readonly #retiring = new Set<Promise<void>>()
  #current: Instance | undefined
  #starting: Promise<void> | undefined
  #isReported = false

  constructor(name: string, logger: Logger, start: (onBroken: (error: unknown) => void) => Promise<Instance>) {
    this.#name = name
    this.#logger = logger
    this.#start = start
    this.#restarts = repeat(
      RESTART_MILLISECONDS,
      () => this.ensureStarted(),
      (error) => this.#report(error),
    )
  }

  get current(): Instance | undefined {
    return this.#current
  }

  /** Resolves when a try has ended, either way. */
  async ensureStarted(): Promise<void> {
    if (this.#current) return
    await (this.#starting ??= inBackground(() => this.#tryToStart()).finally(() => (this.#starting = undefined)))
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#restarts[Symbol.asyncDispose]()
    await this.#starting
    if (this.#current) this.#retire(this.#current)
    await Promise.all(this.#retiring)
  }

  async #tryToStart(): Promise<void> {
    const failures: unknown[] = []
    let instance: Instance | undefined
    const onBroken = (error: unknown): void => {
      if (!instance) failures.push(error)
      else if (instance === this.#current) this.#retire(instance, error)
    }
    try {
      this.#current = instance = await this.#start(onBroken)
    } catch (error) {
      this.#report(error)
      return
    }
    if (failures.length > 0) onBroken(failures[0])
    else if (this.#isReported) {
      this.#logger.info(`${this.#name} is running again`)
      this.#isReported = false
    }
  }

  /** Its work in flight may take long, so the replacement does not wait for it. */
  #retire(instance: Instance, error?: unknown): void {
    if (error !== undefined) this.#report(error)
    this.#current = undefined
    const disposal = Promise.resolve(instance[Symbol.asyncDispose]())
      .catch((err: unknown) => this.#logger.debug({ err }, `${this.#name} did not stop cleanly`))
      .finally(() => this.#retiring.delete(disposal))
    this.#retiring.add(disposal)
  }

  #report(error: unknown): void {
    if (!this.#isReported) this.#logger.warn({ reason: messageOf(error) }, `${this.#name} is down and will keep trying`)
    this.#isReported = true
  }
}
