import fc from "fast-check"
import { expect, test } from "vitest"
import { MedusaError } from "../../../framework/errors.js"
import { Codec } from "./codec.js"

const codec = new Codec(["pin"])
const stored = (value: unknown) => codec.decode(codec.encode(value))

test("any nesting of plain values, dates, bigints, maps and sets comes back equal", () => {
  const key = fc.oneof(
    fc.constantFrom("$", "__proto__", "toJSON", "a"),
    fc.string({ maxLength: 3 }).filter((k) => k !== "pin"),
  )
  const leaf = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.double().filter((number) => !Object.is(number, -0)),
    fc.bigInt(),
    fc.date(),
    fc.constantFrom(true, false, null, undefined),
  )
  const anything = fc.anything({ key, values: [leaf], withMap: true, withSet: true, maxDepth: 3 })

  fc.assert(
    fc.property(anything, (value) => void expect(stored(value)).toEqual(value)),
    { seed: 5, numRuns: 300 },
  )
})

test("an object that looks like a stored date stays an object", () => {
  expect(stored({ $: ["date", 0] })).toEqual({ $: ["date", 0] })
})

test("passwords, secrets, secret keys and login tokens are blanked wherever they are", () => {
  const key = `sk_${"ab".repeat(32)}`
  const value = {
    users: [{ password: "hunter22", current_password: "hunter21", pin: "1234", email: "a@example.com" }],
    headers: new Map([["authorization", "Bearer eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2lnbmF0dXJl"]]),
    key: { token: key, client_secret: "shh" },
    error: new Error(`${key} was refused`),
    payment_token: "tok_visa",
  }

  expect(stored(value)).toMatchObject({
    users: [{ password: "", current_password: "", pin: "", email: "a@example.com" }],
    headers: new Map([["authorization", "Bearer "]]),
    key: { token: "", client_secret: "" },
    error: { message: " was refused" },
    payment_token: "tok_visa",
  })
})

test("a MedusaError keeps its type, code and details", () => {
  const error = stored(new MedusaError("conflict", "Changed.", "price_changed", { details: { total: 4 } }))

  expect(error).toBeInstanceOf(MedusaError)
  expect(error).toMatchObject({ type: "conflict", message: "Changed.", code: "price_changed", details: { total: 4 } })
})

test("a cycle is cut, and a value that is merely shared is kept", () => {
  const shared = { id: 1 }
  const parent: Record<string, unknown> = { first: shared, second: shared }
  parent.self = parent

  expect(stored(parent)).toEqual({ first: { id: 1 }, second: { id: 1 }, self: undefined })
})
