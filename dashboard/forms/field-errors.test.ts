import fc from "fast-check"
import { expect, test } from "vitest"
import { placeErrors } from "./field-errors.js"

const among =
  (...fields) =>
  (path) =>
    fields.find((field) => field === path)

test("each part of a refusal goes to its field, and the rest is kept", () => {
  const message = "code: required; rules[0].values: must be one of a; b; secret: not a known field; and more."
  expect(placeErrors(message, among("code", "rules.0.values"))).toEqual({
    fields: { code: "Required.", "rules.0.values": "Must be one of a; b." },
    rest: "secret: not a known field; and more.",
  })
})

test("a message that names no field of the form is kept whole", () => {
  const part = fc.oneof(fc.string(), fc.constantFrom("code: required", "a[0].b: x.", "and more."))
  fc.assert(
    fc.property(fc.array(part), (parts) => {
      expect(placeErrors(parts.join("; "), among())).toEqual({ fields: {}, rest: parts.join("; ") })
    }),
    { seed: 8 },
  )
})
