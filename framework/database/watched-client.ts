import type { Socket } from "node:net"
import pg from "pg"

const GOODBYE_MILLISECONDS = 1000

type Callback = (error?: Error) => void

export interface ClientWatcher {
  /** Why no connection should be tried now. */
  readonly outage: Error | undefined
  watch(client: WatchedClient): void
}

/** A connection that can be told apart from one whose server has stopped answering, and cut. */
export class WatchedClient extends pg.Client {
  declare readonly readyForQuery: boolean | undefined
  declare readonly processID: number | null
  /** How long it has waited without receiving a byte. */
  silentMilliseconds = 0
  #bytesSeen = 0
  readonly #watcher: ClientWatcher | undefined

  constructor(config?: pg.ClientConfig & { watcher?: ClientWatcher }) {
    super(config)
    this.#watcher = config?.watcher
    // Whoever holds a client hears of its failure through a query. An unheard event would end the process.
    this.on("error", () => undefined)
  }

  override connect(): Promise<pg.Client>
  override connect(callback: Callback): void
  override connect(callback?: Callback): Promise<pg.Client> | undefined {
    const outage = this.#watcher?.outage
    if (!outage) this.#watcher?.watch(this)
    const connected = outage ? Promise.reject(outage) : super.connect()
    if (!callback) return connected
    connected.then(() => callback(), callback)
    return undefined
  }

  /** The driver waits for the server to close its side, which a frozen one never does. */
  override end(): Promise<void>
  override end(callback: Callback): void
  override end(callback?: Callback): Promise<void> | undefined {
    const impatience = setTimeout(() => this.cut(), GOODBYE_MILLISECONDS)
    const ended = super.end().finally(() => clearTimeout(impatience))
    if (!callback) return ended
    ended.then(() => callback(), callback)
    return undefined
  }

  /** Fails whatever waits on it. The server rolls back its transaction. */
  cut(reason?: Error): void {
    this.connection.stream.destroy(reason)
  }

  /** Says whether anything has arrived since the last look, which was that long ago. */
  look(milliseconds: number): boolean {
    const { bytesRead = 0 } = this.connection.stream as Partial<Socket>
    const hasHeard = bytesRead !== this.#bytesSeen
    this.#bytesSeen = bytesRead
    this.silentMilliseconds = hasHeard || this.readyForQuery ? 0 : this.silentMilliseconds + milliseconds
    return hasHeard
  }
}
