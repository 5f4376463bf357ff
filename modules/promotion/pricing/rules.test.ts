import fc from "fast-check"
import { expect, test } from "vitest"
import { valuesAt } from "./paths.js"
import { rule } from "./pricing.fixture.js"
import { compileCartRule, compileLineRule, holds } from "./rules.js"

test.each([
  ["in", ["a"], ["a", "b"], true],
  ["in", ["c"], ["a", "b"], false],
  ["in", ["1", "true"], [true], true],
  ["eq", ["a"], ["a", "b"], false],
  ["eq", ["a", "b", "c"], ["a", "b"], true],
  ["ne", ["a"], ["a", "b"], false],
  ["ne", ["c"], ["a", "b"], true],
  ["gt", ["9"], [10, "11"], true],
  ["gt", ["10"], [10], false],
  ["gte", ["50", "10"], [10], true],
  ["gte", ["0"], [""], false],
  ["lt", ["1", "11"], [10], true],
  ["lt", ["11"], [10, 11], false],
  ["lte", ["11"], [10, "ten"], false],
])("%s %j over %j is %s", (operator, listed, found, expected) => {
  const subject = { tags: found.map((value) => ({ value })) }
  expect(holds(compileCartRule(rule("tags.value", operator, ...listed)), subject)).toBe(expected)
})

test("only `ne` holds when no value is found", () => {
  for (const subject of [{}, { x: null }, { x: [] }, { x: {} }]) {
    const operators = ["in", "eq", "ne", "gt", "gte", "lt", "lte"]
    expect(operators.filter((operator) => holds(compileCartRule(rule("x", operator, 0)), subject))).toEqual(["ne"])
  }
})

test("a line rule may start with the name of its list", () => {
  for (const attribute of ["product.id", "items.product.id", "shipping_methods.product.id"]) {
    expect(holds(compileLineRule(rule(attribute, "in", "mug")), { product: { id: "mug" } })).toBe(true)
  }
})

test("no path reads anything but the data itself", () => {
  const key = fc.constantFrom("a", "", "0", "length", "name", "constructor", "__proto__", "toString")
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof(
      { maxDepth: 3 },
      fc.constant("own"),
      fc.array(tie("data"), { maxLength: 3 }),
      fc.dictionary(key, tie("data"), { maxKeys: 3 }),
    ),
  }))
  fc.assert(
    fc.property(data, fc.array(key, { maxLength: 4 }), (subject, path) =>
      valuesAt(subject, path).every((value) => value === "own"),
    ),
    { seed: 1, numRuns: 500 },
  )
})
