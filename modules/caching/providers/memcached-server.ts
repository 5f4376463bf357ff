import type { MemcacheNode } from "memcache"
import { inBackground } from "../../../framework/index.js"
import { importOptionalPeer } from "../../../framework/optional-peer.js"

const SILENCE_MILLISECONDS = 2000
/** The client closes an idle socket after this long, and cannot be told not to. */
const IDLE_MILLISECONDS = 2 ** 31 - 1

export interface MemcachedAddress {
  host: string
  port: number
  /** The user name and the password, with a space between. */
  credentials?: string
}

export function importMemcache(): Promise<{ createNode: typeof import("memcache").createNode }> {
  return importOptionalPeer("memcache", "Memcached", () => import("memcache"))
}

/**
 * One server. The client's own methods report a failure as a miss, and leave commands waiting for ever when the
 * connection breaks, so this sends the commands itself and gives each connection a client of its own.
 */
export class MemcachedServer {
  onLost: (reason?: Error) => void = () => undefined
  readonly #address: MemcachedAddress
  #node: MemcacheNode | undefined
  #connecting: Promise<MemcacheNode> | undefined
  readonly #waiting = new Set<(error: Error) => void>()
  #silence: NodeJS.Timeout | undefined

  constructor(address: MemcachedAddress) {
    this.#address = address
  }

  /** Answers with the server's line, or with a number where the line is one. */
  send(command: string): Promise<unknown> {
    return this.#ask((node) => node.command(command))
  }

  async get(keys: string[]): Promise<[key: string, text: string | undefined][]> {
    const reply = await this.#ask((node) =>
      node.command(`get ${keys.join(" ")}`, { isMultiline: true, requestedKeys: keys }),
    )
    const { foundKeys, values } = reply as { foundKeys: string[]; values?: string[] }
    return foundKeys.map((key, at) => [key, values?.[at]])
  }

  close(reason = new Error("The connection to Memcached closed.")): void {
    const node = this.#node
    clearTimeout(this.#silence)
    this.#node = this.#connecting = this.#silence = undefined
    for (const reject of this.#waiting) reject(reason)
    this.#waiting.clear()
    void node?.disconnect()
  }

  #ask(send: (node: MemcacheNode) => Promise<unknown>): Promise<unknown> {
    if (this.#waiting.size === 0) this.#silence?.refresh()
    return new Promise((resolve, reject) => {
      this.#waiting.add(reject)
      void (this.#connecting ??= inBackground(() => this.#connect()))
        .then(send)
        .then(resolve, reject)
        .finally(() => this.#waiting.delete(reject) && this.#silence?.refresh())
    })
  }

  async #connect(): Promise<MemcacheNode> {
    const { host, port, credentials } = this.#address
    const node = (await importMemcache()).createNode(host, port, { timeout: IDLE_MILLISECONDS })
    const lose = (reason?: Error): void => {
      if (this.#node !== node) return
      this.close(reason)
      this.onLost(reason)
    }
    this.#node = node
    node.on("error", lose).on("close", lose)
    this.#silence = setTimeout(() => {
      const waiting = this.#waiting.size
      // If it was this process that stalled, the answers are about to be read.
      setImmediate(() => waiting > 0 && this.#waiting.size >= waiting && lose(new Error("Memcached does not answer.")))
    }, SILENCE_MILLISECONDS).unref()

    await node.connect()
    if (credentials !== undefined) {
      await node.command(`set auth 0 0 ${Buffer.byteLength(credentials)}\r\n${credentials}`).catch(lose)
    }
    return node
  }
}
