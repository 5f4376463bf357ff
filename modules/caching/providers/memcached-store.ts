import { createHash, randomInt } from "node:crypto"
import { messageOf } from "../../../framework/index.js"
import { tooLarge } from "../too-large.js"
import { importMemcache, MemcachedServer, type MemcachedAddress } from "./memcached-server.js"
import { CHANGE_MEMORY_SECONDS, chunksOf, type Store } from "./store.js"

const KEYS_PER_COMMAND = 200
/**
 * A tag is one number: its version times this, plus a count of the entries that have joined it. `incr` gives each entry
 * a slot of its own to list itself in, so none overwrites another. A count that overflows starts a new version.
 */
const SLOTS = 2 ** 17
const VERSIONS = 2 ** 35

const versionIn = (tagValue: number): number => Math.floor(tagValue / SLOTS)
const slotName = (tag: string, tagValue: number): string => `${tag}#${tagValue}`
/** Memcached's clock ticks once a second, so an item may go up to a second early. */
const expiryOf = (seconds: number): number => Math.ceil(seconds) + 1

export class MemcachedStore implements Store {
  readonly #servers: MemcachedServer[]

  constructor(addresses: readonly MemcachedAddress[]) {
    this.#servers = addresses.map((address) => new MemcachedServer(address))
  }

  async open(onLost: (reason?: Error) => void): Promise<void> {
    await importMemcache()
    for (const server of this.#servers) server.onLost = onLost
  }

  async read(keys: string[]): Promise<(string | undefined)[]> {
    const homes = keys.map((key) => this.#serverOf(key))
    const asked = this.#servers.flatMap((server) => {
      const own = keys.filter((_, at) => homes[at] === server)
      return chunksOf(own, KEYS_PER_COMMAND).map((chunk) => server.get(chunk))
    })
    const found = new Map((await Promise.all(asked)).flat())
    return keys.map((key) => found.get(key))
  }

  async write(key: string, text: string, seconds: number): Promise<void> {
    await this.#store("set", key, text, seconds).catch((error: unknown) => {
      throw messageOf(error).includes("too large") ? tooLarge("Memcached's item size, by default 1 MB") : error
    })
  }

  async remove(keys: string[], marks: string[]): Promise<void> {
    if (marks.length > 0 && !(await this.read(marks)).includes(undefined)) return
    await Promise.all(keys.map((key) => this.#send("delete", key)))
    await Promise.all(marks.map((mark) => this.#store("set", mark, "1", CHANGE_MEMORY_SECONDS - 1)))
  }

  async versionsOf(tags: string[]): Promise<(string | undefined)[]> {
    return (await this.read(tags)).map((text) => text && String(versionIn(Number(text))))
  }

  join(tags: string[], seconds: number, member?: string): Promise<string[]> {
    return Promise.all(tags.map((tag) => this.#joinOne(tag, seconds, member)))
  }

  async membersOf(tag: string): Promise<string[]> {
    const [text = 0] = await this.read([tag])
    const newest = Number(text)
    const slots = Array.from({ length: newest % SLOTS }, (_, back) => slotName(tag, newest - back)).reverse()
    return (await this.read(slots)).filter((member) => member !== undefined)
  }

  [Symbol.asyncDispose](): Promise<void> {
    for (const server of this.#servers) server.close()
    return Promise.resolve()
  }

  async #joinOne(tag: string, seconds: number, member: string | undefined): Promise<string> {
    const [, tagValue, lifetime] = await Promise.all([
      this.#store("add", tag, String(randomInt(1, VERSIONS) * SLOTS), seconds),
      this.#send("incr", tag, member === undefined ? " 0" : " 1"),
      this.#send("mg", tag, " t"),
    ])
    // It was cleared in between. No tag has this version, so the entry is never served.
    if (typeof tagValue !== "number") return "cleared"
    const secondsLeft = Number(/ t(\d+)/.exec(String(lifetime))?.[1])
    await Promise.all([
      secondsLeft < expiryOf(seconds) && this.#send("touch", tag, ` ${expiryOf(seconds)}`),
      member !== undefined && this.#store("set", slotName(tag, tagValue), member, seconds),
    ])
    return String(versionIn(tagValue))
  }

  #store(verb: "set" | "add", key: string, text: string, seconds: number): Promise<unknown> {
    return this.#send(verb, key, ` 0 ${expiryOf(seconds)} ${Buffer.byteLength(text)}\r\n${text}`)
  }

  #send(verb: string, key: string, rest = ""): Promise<unknown> {
    return this.#serverOf(key).send(`${verb} ${key}${rest}`)
  }

  #serverOf(key: string): MemcachedServer {
    const count = this.#servers.length
    const server = this.#servers[count === 1 ? 0 : createHash("sha256").update(key).digest().readUInt32BE() % count]
    if (!server) throw new RangeError("Memcached needs at least one server.")
    return server
  }
}
