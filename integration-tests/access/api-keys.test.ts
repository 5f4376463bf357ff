import { scryptSync } from "node:crypto"
import { describe, expect, test } from "vitest"
import {
  basic,
  bearer,
  givenChannel,
  givenKey,
  givenPublishableKey,
  givenUser,
  inSeconds,
  sharedApp,
  statusOf,
  WHOAMI,
} from "../support/access.js"
import { cartOf, succeeded, tally, times } from "../support/checkout.js"
import { rowsOf } from "../support/sql.js"

const app = sharedApp()

const act = (key, action: string, body?: object) => app.admin.post(`/admin/api-keys/${key.id}/${action}`, body)
const works = async (key) => (await statusOf(app.client(basic(key.token)).get(WHOAMI))) === 200
const stored = async (key) => (await rowsOf(app.databaseUrl, "select * from api_key where id = $1", [key.id]))[0]
const browse = (key, cart = {}) =>
  app.client({ "x-publishable-api-key": key.token }).post("/store/promotions/evaluate", { cart: cartOf(cart) })

describe("a secret key", () => {
  test("is stored only as a salted scrypt hash, which no list can show, search, filter or sort by", async () => {
    const key = await givenKey(app)
    const { token: hash, salt, ...rest } = await stored(key)
    const list = (query: string) => app.admin.get(`/admin/api-keys?${query}`)

    expect(salt).toMatch(/^[\da-f]{32}$/)
    expect(hash).toBe(scryptSync(key.token, salt, 64).toString("hex"))
    expect(JSON.stringify(rest)).not.toContain(key.token)
    expect((await list(`id=${key.id}&fields=token,salt`)).body.api_keys).toEqual([{ id: key.id, token: "" }])
    for (const query of [`token=${hash}`, `token=${key.token}`, `q=${hash.slice(0, 12)}`, `q=${salt}`]) {
      expect((await list(query)).body.count, query).toBe(0)
    }
    for (const query of ["order=salt", `salt=${salt}`, "token[$like]=a%25", `$or[0][salt]=${salt}`]) {
      expect(await statusOf(list(query)), query).toBe(400)
    }
    await times(4, () => givenKey(app))
    expect((await list("type=secret&order=token")).body).toEqual((await list("type=secret&order=-token")).body)
  })

  test("is taken as Basic in three spellings, and nowhere else", async () => {
    const { token } = await givenKey(app)
    const call = (headers) => statusOf(app.client(headers).get(WHOAMI))

    for (const value of [btoa(`${token}:`), btoa(token), token])
      expect(await call({ authorization: `Basic ${value}` })).toBe(200)
    expect(await call(bearer(token))).toBe(401)
    expect(await call(basic((await givenPublishableKey(app)).token))).toBe(401)
    expect(await statusOf(browse({ token }))).toBe(401)
  })

  test("gets its creator's roles unless it is given some, and a change of them holds at once", async () => {
    const creator = await givenUser(app, { grants: ["api_key:create"], roles: ["role_viewer"] })
    const { api_key } = await succeeded(creator.post("/admin/api-keys", { title: "Mine", type: "secret" }))
    const key = app.client(basic(api_key.token))
    expect(api_key).toMatchObject({
      created_by: creator.id,
      roles: [{ id: creator.roleId }, { id: "role_viewer", name: "Viewer" }],
    })
    expect(await statusOf(key.get("/admin/promotions"))).toBe(200)

    await succeeded(app.admin.post(`/admin/api-keys/${api_key.id}`, { role_ids: [] }))

    expect(await statusOf(key.get("/admin/promotions"))).toBe(403)
  })

  test("is refused from the instant it expires, and works again if the expiry is lifted", async () => {
    const key = await givenKey(app, { expires_at: inSeconds(app, 3600) })
    expect(await works(key)).toBe(true)

    app.clock.set(key.expires_at)

    expect(await works(key)).toBe(false)
    expect(await statusOf(act(key, "rotate"))).toBe(400)
    await succeeded(app.admin.post(`/admin/api-keys/${key.id}`, { expires_at: null }))
    expect(await works(key)).toBe(true)
  })
})

describe("a revocation", () => {
  test("that is pending can only be moved earlier, and the key is deleted only after it", async () => {
    const key = await givenKey(app)
    const revoke = async (revoke_in: number) => (await succeeded(act(key, "revoke", { revoke_in }))).api_key.revoked_at
    const [first, later, earlier] = [await revoke(3600), await revoke(7200), await revoke(600)]

    expect(later).toBe(first)
    expect(earlier < first).toBe(true)
    expect(await works(key)).toBe(true)
    expect((await app.admin.delete(`/admin/api-keys/${key.id}`)).body.type).toBe("not_allowed")
    app.clock.set(earlier)
    expect(await works(key)).toBe(false)
    expect(await statusOf(app.admin.delete(`/admin/api-keys/${key.id}`))).toBe(200)
  })

  test("asked for twice at once happens once", async () => {
    const key = await givenKey(app)

    expect(tally(await times(2, () => act(key, "revoke")))).toEqual({ 200: 1, "400 already_revoked": 1 })
  })
})

describe("a rotation", () => {
  test("gives a new key of the same settings, and the old one its grace", async () => {
    const settings = { title: "Till", expires_at: inSeconds(app, 86_400), rate_limit: { requests: 100, seconds: 1 } }
    const old = await givenKey(app, { ...settings, roles: ["role_checkout"] })

    const { api_key: fresh } = await succeeded(act(old, "rotate", { grace_seconds: 600 }))

    expect(fresh).toMatchObject({ ...settings, roles: old.roles, revoked_at: null })
    expect([await works(old), await works(fresh)]).toEqual([true, true])
    app.clock.advance({ seconds: 600 })
    expect([await works(old), await works(fresh)]).toEqual([false, true])
  })

  test("never lengthens the old key's life", async () => {
    const [expiring, ending] = [await givenKey(app, { expires_at: inSeconds(app, 600) }), await givenKey(app)]
    await succeeded(act(ending, "revoke", { revoke_in: 600 }))

    for (const key of [expiring, ending]) await succeeded(act(key, "rotate", { grace_seconds: 86_400 }))

    app.clock.advance({ seconds: 600 })
    expect([await works(expiring), await works(ending)]).toEqual([false, false])
  })

  test("with no grace, asked for twice at once, leaves one new key", async () => {
    const key = await givenKey(app, { title: "Raced" })

    expect(tally(await times(2, () => act(key, "rotate")))).toEqual({ 200: 1, 400: 1 })
    expect((await app.admin.get("/admin/api-keys?title=Raced&revoked_at[$eq]=null")).body.count).toBe(1)
  })
})

describe("a publishable key", () => {
  test("opens the store for its enabled channels, keeps them when rotated, and has no roles", async () => {
    const [key, web, till] = [await givenPublishableKey(app), await givenChannel(app), await givenChannel(app)]
    const sellsIn = (shop, { id }) => statusOf(browse(shop, { sales_channel_id: id }))
    await succeeded(act(key, "sales-channels", { add: [web.id, web.id] }))
    expect([await sellsIn(key, web), await sellsIn(key, till)]).toEqual([200, 403])

    const { api_key: fresh } = await succeeded(act(key, "rotate"))
    expect([await sellsIn(key, web), await sellsIn(fresh, web)]).toEqual([401, 200])

    await succeeded(app.admin.post(`/admin/sales-channels/${web.id}`, { is_disabled: true }))
    expect(await sellsIn(fresh, web)).toBe(403)
    expect(await statusOf(app.admin.post(`/admin/api-keys/${fresh.id}`, { role_ids: ["role_viewer"] }))).toBe(400)
  })

  test("links none of a batch of channels if one is unknown", async () => {
    const [key, web] = [await givenPublishableKey(app), await givenChannel(app)]

    expect((await act(key, "sales-channels", { add: [web.id, "sc_gone"] })).body.message).toContain("sc_gone")
    expect((await app.admin.get(`/admin/api-keys/${key.id}`)).body.api_key.sales_channels).toEqual([])
  })
})

test("the service creates, authenticates, updates, revokes and deletes", async () => {
  const service = app.container.resolve("api_key")
  const { id, token } = await service.createApiKeys({ title: "From code", type: "secret", created_by: "script" })

  await service.updateApiKeys(id, { title: "Renamed" })

  expect(await service.authenticate(token)).toMatchObject({ id, title: "Renamed", token: "" })
  expect(await service.authenticate(`${token} `)).toBe(false)
  expect(await service.revoke(id, { revoked_by: "script" })).toMatchObject({ revoked_by: "script" })
  expect(await service.authenticate(token)).toBe(false)
  await service.deleteApiKeys(id)
  await expect(service.retrieveApiKey(id)).rejects.toMatchObject({ type: "not_found" })
  await expect(service.createApiKeys({ title: " ", type: "secret" })).rejects.toThrow("title: must not be blank")
})
