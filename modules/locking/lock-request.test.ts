import fc from "fast-check"
import { expect, test } from "vitest"
import { storedKeys, storedName } from "./lock-request.js"

const name = fc.oneof(fc.string({ minLength: 1, maxLength: 300 }), fc.string({ unit: "binary", minLength: 1 }))
const seeded = { seed: 20261221 }

test("a stored name is short, plain text that no other name shares", () => {
  const property = fc.property(name, name, (one, other) => {
    expect(storedName(one)).toMatch(/^[!-~]{1,200}$/)
    for (const rival of [other, storedName(one)]) expect(storedName(rival) === storedName(one)).toBe(rival === one)
  })
  fc.assert(property, seeded)
})

test("the order of keys, and repeats among them, make no difference", () => {
  const property = fc.property(fc.array(name), (keys) => {
    expect(storedKeys([...keys.toReversed(), ...keys])).toEqual(storedKeys(keys))
  })
  fc.assert(property, seeded)
})
