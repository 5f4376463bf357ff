import type { CacheEntry } from "../../../framework/caching/caching.js"
import type { Clock } from "../../../framework/index.js"
import { computeKey } from "../compute-key.js"
import { seal, unseal, type Compression, type Envelope } from "./envelope.js"
import {
  DEFAULT_TTL_SECONDS,
  isAutomatic,
  type Claim,
  type Clearing,
  type Entry,
  type Lookup,
  type Provider,
} from "./provider.js"
import type { Store } from "./store.js"

const STORABLE_NAME = /^[!-~]{1,150}$/

export interface SharedSettings {
  cachePrefix: string
  compression: Compression
}

/**
 * Redis or Memcached. An entry records the version of each of its tags and is served only while all still have it, so
 * clearing a tag is one delete, and no list of keys has to be complete for that to be right.
 */
export class SharedProvider implements Provider, AsyncDisposable {
  readonly #store: Store
  readonly #settings: SharedSettings
  readonly #clock: Clock

  constructor(store: Store, settings: SharedSettings, clock: Clock) {
    this.#store = store
    this.#settings = settings
    this.#clock = clock
  }

  open(onLost: (reason?: Error) => void): Promise<void> {
    return this.#store.open(onLost)
  }

  async get({ key, tags = [], distrusts }: Lookup): Promise<unknown> {
    if (key !== undefined) return (await this.#read([this.#nameOf("", key)], distrusts))[0]?.data ?? null
    const members = await Promise.all(this.#bothNamesOf(tags).map((tag) => this.#store.membersOf(tag)))
    const wanted = new Set(tags)
    const found = await this.#read([...new Set(members.flat())], distrusts)
    const tagged = found.filter(({ versions }) => versions.some(([tag]) => wanted.has(tag)))
    return tagged.length === 0 ? null : tagged.map(({ data }) => data)
  }

  async claim(entry: Omit<CacheEntry, "data">): Promise<Claim> {
    return new Map(await this.#join(entry))
  }

  async set(entry: Entry): Promise<void> {
    const { data, ttl = DEFAULT_TTL_SECONDS, claim } = entry
    const name = this.#nameOf("", entry.key)
    const versions = await this.#join(entry, name)
    if (versions.some(([tag, version]) => (claim?.get(tag) ?? version) !== version)) return
    const expiresAt = this.#clock.now().getTime() + ttl * 1000
    const text = await seal({ data, expiresAt, isAutomatic: isAutomatic(entry), versions }, this.#settings.compression)
    await this.#store.write(name, text, ttl)
  }

  async clear({ key, tags = [], options, changeIds = [] }: Clearing): Promise<void> {
    const names = options?.autoInvalidate ? tags.map((tag) => this.#tagName(tag, true)) : this.#bothNamesOf(tags)
    if (key !== undefined) names.push(this.#nameOf("", key))
    const marks = changeIds.map((id) => this.#nameOf("#change", id))
    await this.#store.remove(names, marks)
  }

  [Symbol.asyncDispose](): PromiseLike<void> {
    return this.#store[Symbol.asyncDispose]()
  }

  async #join(entry: Omit<CacheEntry, "data">, member?: string): Promise<Envelope["versions"]> {
    const { tags = [], ttl = DEFAULT_TTL_SECONDS } = entry
    const names = tags.map((tag) => this.#tagName(tag, isAutomatic(entry)))
    const versions = await this.#store.join(names, ttl, member)
    return tags.map((tag, at) => [tag, versions[at] ?? ""])
  }

  async #read(names: string[], distrusts: Lookup["distrusts"]): Promise<Envelope[]> {
    const now = this.#clock.now().getTime()
    const envelopes = (await Promise.all((await this.#store.read(names)).map(unseal)))
      .filter((envelope) => envelope !== undefined)
      .filter(({ expiresAt }) => expiresAt > now)
      .filter((one) => !(distrusts && one.isAutomatic && one.versions.some(([tag]) => distrusts(tag))))
    const tags = [
      ...new Set(envelopes.flatMap((one) => one.versions.map(([tag]) => this.#tagName(tag, one.isAutomatic)))),
    ]
    const current = new Map((await this.#store.versionsOf(tags)).map((version, at) => [tags[at], version]))
    return envelopes.filter((one) =>
      one.versions.every(([tag, version]) => current.get(this.#tagName(tag, one.isAutomatic)) === version),
    )
  }

  /** A tag is stored twice over, so that a write can clear it for the entries that asked for that, and spare the rest. */
  #tagName(tag: string, ofAutomaticEntries: boolean): string {
    return this.#nameOf(ofAutomaticEntries ? "#auto" : "#tag", tag)
  }

  #bothNamesOf(tags: readonly string[]): string[] {
    return tags.flatMap((tag) => [this.#tagName(tag, true), this.#tagName(tag, false)])
  }

  #nameOf(kind: string, text: string): string {
    return this.#settings.cachePrefix + kind + (STORABLE_NAME.test(text) ? `:${text}` : `=${computeKey(text)}`)
  }
}
