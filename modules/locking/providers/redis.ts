import type { Redis } from "ioredis"
import { redisUnavailable } from "../../../framework/redis/connect-redis.js"
import { type Claim, HEIR_LEASE_MILLISECONDS, type LockProvider } from "./lock-provider.js"

// A lock is a string that holds its owner. Each owner has a set of its keys, which lasts as long as they do.
const PRELUDE = `
  local request = cjson.decode(ARGV[1])
  local owner = request.ownerId
  local function lock(key) return "medusa-like:lock:" .. key end
  local function keysOf(someone) return "medusa-like:lock-owner:" .. someone end
  local function extend(name, milliseconds)
    if redis.call("pttl", name) < milliseconds then redis.call("pexpire", name, milliseconds) end
  end
  local function give(key, someone, milliseconds)
    if redis.call("get", lock(key)) ~= someone then redis.call("set", lock(key), someone) end
    redis.call("sadd", keysOf(someone), key)
    extend(lock(key), milliseconds)
    extend(keysOf(someone), milliseconds)
  end
  local admitted = { [owner] = true }
  for _, id in ipairs(request.enclosingOwnerIds or {}) do admitted[id] = true end`

const ACQUIRE = `${PRELUDE}
  local own, taken = {}, {}
  for _, key in ipairs(request.keys) do
    local holder = redis.call("get", lock(key))
    local isFree = not holder or holder == request.predecessorId
    if not isFree and not admitted[holder] then return false end
    if isFree then table.insert(taken, key) end
    if isFree or holder == owner then table.insert(own, key) end
  end
  for _, key in ipairs(own) do give(key, owner, request.leaseMilliseconds) end
  return taken`

const RENEW = `${PRELUDE}
  local held = 0
  for _, key in ipairs(request.keys) do
    local holder = redis.call("get", lock(key))
    if admitted[holder] then held = held + 1 end
    if holder == owner then give(key, owner, request.leaseMilliseconds) end
  end
  return held`

const RELEASE = `${PRELUDE}
  local freed = {}
  for _, key in ipairs(request.keys == "all" and redis.call("smembers", keysOf(owner)) or request.keys) do
    redis.call("srem", keysOf(owner), key)
    if redis.call("get", lock(key)) == owner then
      table.insert(freed, key)
      if request.heirId then give(key, request.heirId, ${HEIR_LEASE_MILLISECONDS})
      else redis.call("del", lock(key)) end
    end
  end
  return freed`

export class RedisLockProvider implements LockProvider {
  readonly #connect: () => Promise<Redis>
  #client: Promise<Redis> | undefined

  constructor(connect: () => Promise<Redis>) {
    this.#connect = connect
  }

  async tryAcquire(claim: Claim, predecessorId?: string): Promise<string[] | undefined> {
    return ((await this.#run(ACQUIRE, { ...claim, predecessorId })) as string[] | null) ?? undefined
  }

  async renew(claim: Claim): Promise<boolean> {
    return (await this.#run(RENEW, claim)) === claim.keys.length
  }

  async release(keys: readonly string[] | "all", ownerId: string, heirId?: string): Promise<string[]> {
    return (await this.#run(RELEASE, { keys, ownerId, heirId })) as string[]
  }

  connect(): Promise<Redis> {
    return (this.#client ??= this.#connect())
  }

  async [Symbol.asyncDispose](): Promise<void> {
    const client = await this.#client?.catch(() => undefined)
    client?.disconnect()
  }

  async #run(script: string, request: object): Promise<unknown> {
    const client = await this.connect()
    return client.eval(script, 0, JSON.stringify(request)).catch((error: unknown) => {
      throw redisUnavailable(error)
    })
  }
}
