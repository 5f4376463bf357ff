import { randomBytes } from "node:crypto"
import type { Redis } from "ioredis"
import type { Logger } from "../../../framework/index.js"
import { connectRedis } from "../../../framework/redis/connect-redis.js"
import { CHANGE_MEMORY_SECONDS, chunksOf, type Store } from "./store.js"

const KEYS_PER_COMMAND = 1000

// A tag is one sorted set: its members scored by when they expire, and its version scored infinity.
const JOIN = `
  local time = redis.call('time')
  local now = time[1] * 1000 + math.floor(time[2] / 1000)
  local versions = {}
  for at, tag in ipairs(KEYS) do
    versions[at] = redis.call('zrange', tag, -1, -1)[1] or ARGV[1]
    redis.call('zadd', tag, 'inf', versions[at])
    redis.call('zremrangebyscore', tag, 0, now)
    if ARGV[3] ~= '' then redis.call('zadd', tag, now + ARGV[2], ARGV[3]) end
    if redis.call('pttl', tag) < tonumber(ARGV[2]) then redis.call('pexpire', tag, ARGV[2]) end
  end
  return versions`

const VERSIONS = `
  local versions = {}
  for at, tag in ipairs(KEYS) do versions[at] = redis.call('zrange', tag, -1, -1)[1] or false end
  return versions`

// The first ARGV[1] keys are the marks. They are set last, since a full Redis refuses that but still deletes.
const REMOVE = `
  local marks, marked = tonumber(ARGV[1]), 0
  for at = 1, marks do marked = marked + redis.call('exists', KEYS[at]) end
  if marks > 0 and marked == marks then return end
  for at = marks + 1, #KEYS do redis.call('unlink', KEYS[at]) end
  for at = 1, marks do redis.call('set', KEYS[at], '', 'ex', ${CHANGE_MEMORY_SECONDS}) end`

export class RedisStore implements Store {
  readonly #connect: () => Promise<Redis>
  #client: Promise<Redis> | undefined

  constructor(url: string, logger: Logger) {
    this.#connect = () => (this.#client ??= connectRedis(url, "cache", logger))
  }

  async open(onLost: () => void): Promise<void> {
    const client = await this.#connect()
    client.on("close", onLost)
  }

  async read(keys: string[]): Promise<(string | undefined)[]> {
    const client = await this.#connect()
    const texts = await Promise.all(chunksOf(keys, KEYS_PER_COMMAND).map((chunk) => client.mget(chunk)))
    return texts.flat().map((text) => text ?? undefined)
  }

  async write(key: string, text: string, seconds: number): Promise<void> {
    await (await this.#connect()).set(key, text, "PX", Math.ceil(seconds * 1000))
  }

  async remove(keys: string[], marks: string[]): Promise<void> {
    const all = [...marks, ...keys]
    await (await this.#connect()).call("eval", [REMOVE, all.length, ...all, marks.length])
  }

  async versionsOf(tags: string[]): Promise<(string | undefined)[]> {
    return (await this.#forTags<string | null>(VERSIONS, tags, [])).map((version) => version ?? undefined)
  }

  join(tags: string[], seconds: number, member = ""): Promise<string[]> {
    return this.#forTags(JOIN, tags, [randomBytes(9).toString("base64url"), Math.ceil(seconds * 1000), member])
  }

  async membersOf(tag: string): Promise<string[]> {
    return (await this.#connect()).zrangebyscore(tag, "-inf", "(inf")
  }

  async [Symbol.asyncDispose](): Promise<void> {
    const client = await this.#client?.catch(() => undefined)
    client?.disconnect()
  }

  async #forTags<Reply>(script: string, tags: string[], values: (string | number)[]): Promise<Reply[]> {
    const client = await this.#connect()
    const run = (chunk: string[]): Promise<unknown> => client.eval(script, chunk.length, ...chunk, ...values)
    return (await Promise.all(chunksOf(tags, KEYS_PER_COMMAND).map(run))).flat() as Reply[]
  }
}
