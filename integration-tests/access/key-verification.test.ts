import crypto from "node:crypto"
import { afterEach, expect, test, vi } from "vitest"
import { basic, cookieOf, givenKey, givenUser, sharedApp, statusOf, WHOAMI } from "../support/access.js"
import { succeeded, tally, times } from "../support/checkout.js"
import { rowsOf } from "../support/sql.js"
import { eventually } from "../support/workflows.js"

const app = sharedApp({ workerMode: "server" })
afterEach(() => vi.restoreAllMocks())

const authenticate = (token: string) => app.container.resolve("api_key").authenticate(token)
/** A wrong token that shares its redacted form with the right one, as a typo in the middle would. */
const mistyped = ({ token }) => token.slice(0, 6) + crypto.randomBytes(29).toString("hex") + token.slice(-3)

function statementsLike(pattern: RegExp) {
  const execute = vi.spyOn(app.container.resolve("database"), "execute")
  return () => execute.mock.calls.filter(([text, values]) => pattern.test(text + JSON.stringify(values)))
}

test("1,000 requests with one key cost one scrypt and one write of last_used_at", async () => {
  const key = await givenKey(app, { grants: ["system:read"] })
  const lastUse = async () => (await app.admin.get(`/admin/api-keys/${key.id}`)).body.api_key.last_used_at
  const scrypt = vi.spyOn(crypto, "scrypt")
  const writes = statementsLike(new RegExp(`set last_used_at.*${key.id}`, "s"))
  expect(await lastUse()).toBeNull()

  for (let round = 0; round < 20; round++) {
    expect(tally(await times(50, () => key.get("/admin/index/details")))).toEqual({ 200: 50 })
  }

  const first = await eventually(async () => (await lastUse()) ?? expect.fail("not written yet"))
  expect(scrypt).toHaveBeenCalledTimes(1)
  expect(writes()).toHaveLength(1)
  app.clock.advance({ seconds: 61 })
  await key.get(WHOAMI)
  await eventually(async () => expect((await lastUse()) > first).toBe(true))
})

test("a known token, session or key is admitted with no database round trip", async () => {
  const grants = ["role:read"]
  const user = await givenUser(app, { grants })
  const clients = [user, app.client(await cookieOf(user)), await givenKey(app, { grants })]
  const reads = statementsLike(/^\s*select.*(api_key|auth_identity|login_session|role)/s)

  // On a busy machine the change feed may fall behind for a moment, and the guard then rightly reads.
  await eventually(async () => {
    const before = reads().length
    for (const client of clients) expect(await statusOf(client.get("/admin/permissions"))).toBe(200)
    expect(reads()).toHaveLength(before)
  })
  expect(reads()).not.toEqual([])
})

test.each([
  ["finds the key", /where redacted = /],
  ["reads its state", /revoked_by/],
])("a revocation holds though it overtakes a slow look-up that %s", async (_, statement) => {
  const key = await givenKey(app)
  const database = app.container.resolve("database")
  const query = database.query.bind(database)
  let resume: (() => void) | undefined
  vi.spyOn(database, "query").mockImplementation(async (text, values) => {
    const rows = await query(text, values)
    if (!resume && statement.test(text)) await new Promise<void>((resolve) => (resume = resolve))
    return rows
  })
  const slow = key.get(WHOAMI)
  await eventually(() => expect(resume).toBeDefined())

  await succeeded(app.admin.post(`/admin/api-keys/${key.id}/revoke`))
  const overtaking = key.get(WHOAMI)
  resume!()
  await slow

  expect([await statusOf(overtaking), await statusOf(key.get(WHOAMI))]).toEqual([401, 401])
})

test("wrong tokens cost no scrypt when they fit no key, or one whose token has been seen", async () => {
  const key = await givenKey(app)
  await authenticate(key.token)
  const scrypt = vi.spyOn(crypto, "scrypt")

  const replies = await times(40, (at) =>
    app.client(basic(mistyped(at % 2 ? key : { token: "sk_000000" }))).get(WHOAMI),
  )

  expect(tally(replies)).toEqual({ 401: 40 })
  expect(scrypt).not.toHaveBeenCalled()
})

test("a run of wrong tokens for one key does not keep another key's first request waiting", async () => {
  const [flooded, other] = [await givenKey(app), await givenKey(app)]
  let refused = 0

  const flood = times(15, async () => (await authenticate(mistyped(flooded))) || refused++)
  expect(await authenticate(other.token)).toMatchObject({ id: other.id })

  expect(refused).toBeLessThan(8)
  await flood
  expect(refused).toBe(15)
  expect(await authenticate(flooded.token)).toMatchObject({ id: flooded.id })
})

test("keys that share a redacted form each answer to their own token", async () => {
  const key = await givenKey(app)
  const token = mistyped(key)
  await rowsOf(
    app.databaseUrl,
    "insert into api_key (id, title, type, token, salt, redacted) values ('apk_twin', 'Twin', 'secret', $1, 'ab', $2)",
    [crypto.scryptSync(token, "ab", 64).toString("hex"), key.redacted],
  )

  expect([await authenticate(token), await authenticate(key.token)]).toMatchObject([{ id: "apk_twin" }, { id: key.id }])
})
