import type { Logger } from "../logger.js"
import { inBackground } from "../repeat.js"
import type { DatabaseSettings } from "./settings.js"
import { WatchedClient, type ClientWatcher } from "./watched-client.js"

/** Time is counted in ticks, so a stall of this process is not taken for the server's. */
const TICK_MILLISECONDS = 250
const SUSPICIOUS_MILLISECONDS = 500
const STILL_RUNNING = "select pid from pg_stat_activity where pid = any($1) and state = 'active'"

const wentSilent = (): Error => new Error("The connection went silent.")

/**
 * A server that is frozen or cut off refuses nothing and enforces no timeout, so the bound has to be ours. When all
 * connections are silent and a new one is too, every connection is cut, and none is tried until the server answers.
 */
export class Watchdog implements ClientWatcher, Disposable {
  outage: Error | undefined
  readonly #clients = new Set<WatchedClient>()
  readonly #settings: DatabaseSettings
  readonly #logger: Logger
  readonly #timer = inBackground(() => setInterval(() => this.#tick(), TICK_MILLISECONDS).unref())
  #probe: WatchedClient | undefined
  #silentMilliseconds = 0

  constructor(settings: DatabaseSettings, logger: Logger) {
    this.#settings = settings
    this.#logger = logger
  }

  watch(client: WatchedClient): void {
    this.#clients.add(client.once("end", () => this.#clients.delete(client)))
  }

  /** Cuts what is still open. */
  [Symbol.dispose](): void {
    clearInterval(this.#timer)
    this.#dropProbe()
    for (const client of this.#clients) client.cut()
  }

  #tick(): void {
    const { connectTimeoutSeconds, statementTimeoutSeconds } = this.#settings
    const patience = (connectTimeoutSeconds || Infinity) * 1000
    const clients = [...this.#clients]
    const hasHeard = clients.filter((client) => client.look(TICK_MILLISECONDS)).length > 0
    const isWaiting = this.#probe !== undefined || clients.some((client) => client.silentMilliseconds > 0)
    this.#silentMilliseconds = hasHeard || !isWaiting ? 0 : this.#silentMilliseconds + TICK_MILLISECONDS

    // The server would have ended their statements by now, unless it has lost them or their timeout was lifted.
    const limit = (statementTimeoutSeconds || Infinity) * 1000 + patience
    const overdue = clients.filter((client) => client.silentMilliseconds > limit)
    this.#probe?.look(TICK_MILLISECONDS)
    if (this.#probe && this.#probe.silentMilliseconds >= patience) {
      this.#dropProbe()
      for (const client of overdue) client.cut(wentSilent())
      if (this.#silentMilliseconds >= patience) this.#declareOutage()
    }
    const isInDoubt = this.outage !== undefined || this.#silentMilliseconds >= SUSPICIOUS_MILLISECONDS
    if (!this.#probe && (isInDoubt || overdue.length > 0)) void this.#ask(overdue)
  }

  async #ask(overdue: WatchedClient[]): Promise<void> {
    const probe = (this.#probe = new WatchedClient({
      connectionString: this.#settings.url,
      application_name: "medusa-like",
    }))
    const running = await probe
      .connect()
      .then(() => probe.query<{ pid: number }>(STILL_RUNNING, [overdue.map(({ processID }) => processID)]))
      .then(
        ({ rows }) => rows.map(({ pid }) => pid),
        () => [],
      )
    if (this.#probe !== probe) return
    // A refusal is an answer too: requests then fail at once by themselves.
    this.#probe = undefined
    this.#silentMilliseconds = 0
    void probe.end()
    if (this.outage) this.#logger.info("The database answers again")
    this.outage = undefined
    for (const client of overdue) {
      if (running.some((pid) => pid === client.processID)) client.silentMilliseconds = 0
      else if (client.silentMilliseconds > 0) client.cut(wentSilent())
    }
  }

  #declareOutage(): void {
    if (!this.outage) this.#logger.warn("The database does not answer. Requests are refused until it does")
    this.outage ??= new Error("The database does not answer.")
    for (const client of this.#clients) client.cut(this.outage)
  }

  #dropProbe(): void {
    this.#probe?.cut()
    this.#probe = undefined
  }
}
