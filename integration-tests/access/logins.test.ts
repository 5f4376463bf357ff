import { createHmac } from "node:crypto"
import { createTestApp } from "medusa-like/testing"
import { describe, expect, test } from "vitest"
import { bearer, cookieOf, givenKey, givenUser, PASSWORD, sharedApp, statusOf, WHOAMI } from "../support/access.js"
import { succeeded, tally, times } from "../support/checkout.js"
import { rowsOf } from "../support/sql.js"

const DASHBOARD = "https://admin.example.com"
const app = sharedApp({ config: { http: { adminCors: [DASHBOARD] } } })

const logIn = (email: string, password: string, headers = {}, at = app) =>
  at.client(headers).post("/auth/user/emailpass", { email, password })
const claimsOf = (token: string) => JSON.parse(Buffer.from(token.split(".")[1]!, "base64url").toString())

describe("a login", () => {
  test("ignores the email's case, and gives a token that lasts 24 hours", async () => {
    const { id } = await givenUser(app, { email: "Ada@Example.com", password: PASSWORD })

    const { token } = await succeeded(logIn(" ada@example.COM", PASSWORD))

    expect(claimsOf(token)).toMatchObject({
      actor_id: id,
      actor_type: "user",
      auth_identity_id: expect.stringMatching(/^authid_/),
      auth_provider: "emailpass",
      app_metadata: { user_id: id },
    })
    app.clock.advance({ hours: 23, minutes: 58 })
    expect((await app.client(bearer(token)).get("/admin/users/me")).body.user.email).toBe("Ada@Example.com")
    app.clock.advance({ minutes: 2 })
    expect(await statusOf(app.client(bearer(token)).get(WHOAMI))).toBe(401)
  })

  test("answers an unknown email, a wrong password and a user with no password alike", async () => {
    const [user, passwordless] = [await givenUser(app, { password: PASSWORD }), await givenUser(app)]

    const replies = await Promise.all(
      [user, passwordless, { email: "nobody@example.com" }].map(({ email }) => logIn(email, "wrong one")),
    )

    expect(new Set(replies.map(({ status, body }) => JSON.stringify([status, body]))).size).toBe(1)
    expect(replies[0]).toMatchObject({ status: 401, body: { type: "unauthorized" } })
    expect(await statusOf(logIn(user.email, ""))).toBe(401)
    expect(await statusOf(app.client().post("/auth/user/emailpass"))).toBe(401)
  })

  test("through another provider is not allowed", async () => {
    expect(await app.client().post("/auth/user/google", { code: "x" })).toMatchObject({
      status: 400,
      body: { type: "not_allowed" },
    })
  })

  test("stops after 20 failures, even at once, whatever X-Forwarded-For claims, unless a proxy is trusted", async () => {
    const [user, other] = [await givenUser(app, { password: PASSWORD }), await givenUser(app, { password: PASSWORD })]
    await using proxied = await createTestApp({
      databaseUrl: app.databaseUrl,
      config: { http: { trustProxy: "loopback" } },
    })

    const replies = await times(23, (at) => logIn(user.email, "wrong one", { "x-forwarded-for": `192.0.2.${at}` }))

    expect(tally(replies)).toEqual({ 401: 20, "429 too_many_logins": 3 })
    const refused = await logIn(user.email.toUpperCase(), PASSWORD, {}, proxied)
    expect(refused.status).toBe(429)
    expect(Number(refused.headers.get("retry-after"))).toBeGreaterThan(600)
    expect(await statusOf(logIn(other.email, PASSWORD))).toBe(200)
    expect(await statusOf(logIn(user.email, PASSWORD, { "x-forwarded-for": "192.0.2.1" }, proxied))).toBe(200)
  })

  test("works with a hash that was made elsewhere, under the id that came with it", async () => {
    const { default: scrypt } = await import("scrypt-kdf")
    const password_hash = Buffer.from(await scrypt.kdf("short", { logN: 10, r: 8, p: 2 })).toString("base64")
    await app.container.resolve("user").createUsers({ id: "user_kept", email: "kept@example.com", password_hash })

    expect(claimsOf((await succeeded(logIn("kept@example.com", "short"))).token).actor_id).toBe("user_kept")
  })
})

describe("a token", () => {
  const signed = (header: object, claims: object, secret: string) => {
    const text = [header, claims].map((part) => Buffer.from(JSON.stringify(part)).toString("base64url")).join(".")
    return `${text}.${secret && createHmac("sha256", secret).update(text).digest("base64url")}`
  }

  test("counts only with this app's signature, which JWT_SECRET sets", async () => {
    const jwtSecret = "a secret of some length"
    await using keyed = await createTestApp({ databaseUrl: app.databaseUrl, jwtSecret })
    const user = await givenUser(app)
    const claims = claimsOf(user.token)
    const call = (at, token: string) => statusOf(at.client(bearer(token)).get(WHOAMI))

    expect(await call(keyed, signed({ alg: "HS256" }, claims, jwtSecret))).toBe(200)
    expect(await call(keyed, signed({ alg: "HS256" }, { ...claims, exp: undefined }, jwtSecret))).toBe(401)
    expect(await call(keyed, signed({ alg: "HS256" }, { ...claims, actor_type: "customer" }, jwtSecret))).toBe(401)
    expect(await call(keyed, signed({ alg: "none" }, claims, ""))).toBe(401)
    expect(await call(keyed, user.token)).toBe(401)
    expect(await call(app, signed({ alg: "HS256" }, claims, jwtSecret))).toBe(401)
  })

  test("of one installation means nothing to another, as each makes its own secret", async () => {
    await using other = await createTestApp()
    await givenUser(other, { id: "user_twin" })

    expect(await statusOf(other.client((await givenUser(app, { id: "user_twin" })).headers).get(WHOAMI))).toBe(401)
  })

  test("is refreshed by a token or a session, and never by a key", async () => {
    const user = await givenUser(app)

    for (const client of [user, app.client(await cookieOf(user))]) {
      expect(claimsOf((await succeeded(client.post("/auth/token/refresh"))).token).actor_id).toBe(user.id)
    }
    const key = await givenKey(app)
    expect([await statusOf(key.post("/auth/token/refresh")), await statusOf(key.post("/auth/session"))]).toEqual([
      401, 401,
    ])
  })
})

describe("a session", () => {
  test("has a cookie that scripts cannot read, that is secure behind TLS, and that the database does not hold", async () => {
    const user = await givenUser(app)

    const plain = (await user.post("/auth/session")).headers.get("set-cookie")!
    const secure = (await user.post("/auth/session", {}, { "x-forwarded-proto": "https" })).headers.get("set-cookie")

    expect(plain).toMatch(/^connect\.sid=[\w-]{43}; Max-Age=36000; Path=\/; HttpOnly; SameSite=Lax$/)
    expect(secure).toMatch(/; Secure/)
    expect(JSON.stringify(await rowsOf(app.databaseUrl, "select * from login_session"))).not.toContain(
      plain.slice(12, 55),
    )
  })

  test("ends after 10 hours, or when it is closed, which leaves the user's others open", async () => {
    const user = await givenUser(app)
    const [laptop, phone] = [app.client(await cookieOf(user)), app.client(await cookieOf(user))]

    expect((await laptop.delete("/auth/session")).body).toEqual({ success: true })

    app.clock.advance({ hours: 9, minutes: 58 })
    expect([await statusOf(laptop.get(WHOAMI)), await statusOf(phone.get(WHOAMI))]).toEqual([401, 200])
    app.clock.advance({ minutes: 2 })
    expect(await statusOf(phone.get(WHOAMI))).toBe(401)
  })

  test("writes only for the app's own pages and those of adminCors", async () => {
    const user = await givenUser(app)
    const browser = app.client(await cookieOf(user))
    const rename = (client, origin: string) =>
      statusOf(client.post("/admin/users/me", { first_name: origin }, { origin }))

    expect([await rename(browser, app.url), await rename(browser, DASHBOARD)]).toEqual([200, 200])
    for (const origin of ["https://other.example.com", `${DASHBOARD}.example.org`, "http://127.0.0.1:1", "null"]) {
      expect(await rename(browser, origin), origin).toBe(403)
    }
    expect((await browser.get("/admin/users/me", { origin: "https://other.example.com" })).body.user.first_name).toBe(
      DASHBOARD,
    )
    expect(await rename(user, "https://other.example.com")).toBe(200)
  })
})

describe("a user's tokens and sessions end at once", () => {
  test("when the password changes", async () => {
    const user = await givenUser(app, { password: PASSWORD })
    const browser = app.client(await cookieOf(user))
    const change = (current_password: string, password: string) =>
      user.post("/admin/users/me/password", { current_password, password })
    expect(await change("not this one", "a new password")).toMatchObject({
      status: 400,
      body: { code: "wrong_password" },
    })
    expect((await change(PASSWORD, "7 chars")).body.message).toMatch(/^password: .* 8/)
    expect(await statusOf(browser.get(WHOAMI))).toBe(200)

    const { token } = await succeeded(change(PASSWORD, "a new password"))

    const calls = [user, browser, app.client(bearer(token))].map((client) => statusOf(client.get(WHOAMI)))
    expect(await Promise.all(calls)).toEqual([401, 401, 200])
    expect([await statusOf(logIn(user.email, PASSWORD)), await statusOf(logIn(user.email, "a new password"))]).toEqual([
      401, 200,
    ])
  })

  test("when the user is deleted, and a new user of that email does not revive them", async () => {
    const user = await givenUser(app, { password: PASSWORD })
    const browser = app.client(await cookieOf(user))
    expect(await statusOf(browser.get(WHOAMI))).toBe(200)

    await succeeded(app.admin.delete(`/admin/users/${user.id}`))
    await givenUser(app, { email: user.email })

    const calls = [user.get(WHOAMI), browser.get(WHOAMI), logIn(user.email, PASSWORD)]
    expect(await Promise.all(calls.map(statusOf))).toEqual([401, 401, 401])
  })
})
