import fc from "fast-check"
import { expect, test } from "vitest"
import { codeKeyOf } from "./code-key.js"

test.each([" save5", "SAVE5\n", "\u00a0Save5\u00a0", "\ufeffsave5\u200b"])("%j is the code SAVE5", (typed) => {
  expect(codeKeyOf(typed)).toBe(codeKeyOf("SAVE5"))
})

test("case is ignored beyond ASCII, but inner spaces and accents count", () => {
  expect(codeKeyOf("Grüße")).toBe(codeKeyOf("GRU\u0308SSE"))
  expect(new Set(["save5", "save 5", "savé5"].map(codeKeyOf)).size).toBe(3)
})

test("a code in either case has one key", () => {
  const hasOneKey = (code) => new Set([code, code.toUpperCase(), code.toLowerCase()].map(codeKeyOf)).size === 1
  fc.assert(fc.property(fc.string({ unit: "binary" }), hasOneKey), { seed: 1, numRuns: 500 })
})
