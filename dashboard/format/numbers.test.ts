import { expect, test } from "vitest"
import { formatMoney, sumOf } from "./numbers.js"

test.for([
  [1234.5, "eur", "€1,234.50"],
  [150, "jpy", "¥150"],
  [1.125, "KWD", "KWD\u00a01.125"],
  [0.125, "iqd", "IQD\u00a00.125"],
  [5, "us", "5"],
])("%s in %s shows as %s, never rounded", ([amount, currency, text]) => {
  expect(formatMoney(amount, currency)).toBe(text)
})

test("a sum has no stray digits", () => {
  expect(sumOf([0.1, 0.2])).toBe(0.3)
})
