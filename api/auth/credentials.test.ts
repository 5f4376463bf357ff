import fc from "fast-check"
import { expect, test } from "vitest"
import { credentialsOf } from "./credentials.js"

test("whatever the headers hold, the session cookie counts unless a token or a secret key is sent", () => {
  const header = fc.tuple(
    fc.constantFrom("", "Bearer ", "basic ", "Basic sk_", "Digest "),
    fc.string({ unit: "binary" }),
  )
  const property = fc.property(header, fc.string(), ([scheme, rest], otherCookies) => {
    const authorization = scheme + rest
    const credentials = credentialsOf({ headers: { authorization, cookie: `connect.sid=abc; ${otherCookies}` } })!
    if (credentials.scheme === "session") expect(credentials.value).toBe("abc")
    else expect(authorization).toMatch(credentials.scheme === "token" ? /^Bearer / : /^Basic +(sk_|c2tf)/i)
  })
  fc.assert(property, { seed: 3, numRuns: 500 })
})

test("the Basic password of a proxy in front does not hide the session cookie", () => {
  const headers = { authorization: `Basic ${btoa("staff:password")}`, cookie: "connect.sid=abc" }

  expect(credentialsOf({ headers })).toEqual({ scheme: "session", value: "abc" })
})
