import fc from "fast-check"
import { expect, test } from "vitest"
import { fraction } from "../money/fraction.js"
import { cartOf, price, promotion } from "./pricing.fixture.js"
import { roundShares } from "./round.js"
import { sharesOf } from "./shares.js"

/** The definition: every amount over one denominator, scaled exactly. */
function roundedExactly(amounts, ceiling) {
  const common = amounts.reduce((product, { denominator }) => product * denominator, 1n)
  const whole = amounts.map(({ numerator, denominator }) => (numerator * common) / denominator)
  const all = whole.reduce((a, b) => a + b)
  const isCapped = all * ceiling.denominator > ceiling.numerator * common
  const [factor, denominator] = isCapped ? [ceiling.numerator, all * ceiling.denominator] : [1n, common]
  const lines = whole.map((part) => ({ amount: (part * factor) / denominator, rest: (part * factor) % denominator }))
  const spare = lines.reduce(
    (left, { amount }) => left - amount,
    (2n * all * factor + denominator) / (2n * denominator),
  )
  for (const line of lines.toSorted((a, b) => Number(b.rest - a.rest)).slice(0, Number(spare))) line.amount++
  return lines.map(({ amount }, index) => [index, amount]).filter(([, amount]) => amount > 0n)
}

test.each([4n, 30n, 10n ** 12n])("amounts of up to %s are capped and rounded as exact fractions would be", (max) => {
  const amount = fc.tuple(fc.bigInt(1n, max), fc.bigInt(1n, max / 2n)).map((parts) => fraction(...parts))
  const ceiling = fc.tuple(fc.bigInt(0n, 60n), fc.constantFrom(1n, 10n)).map((parts) => fraction(...parts))
  const property = fc.property(fc.array(amount, { minLength: 1, maxLength: 25, size: "max" }), ceiling, (list, cap) => {
    const rounded = roundShares(sharesOf([...list.entries()], cap), () => 10n ** 15n)
    expect(rounded.map(({ line, amount }) => [line, amount])).toEqual(roundedExactly(list, cap))
  })
  fc.assert(property, { seed: 20302, numRuns: 1000 })
})

test("a share stays short however many lines with unlike denominators are scaled together", () => {
  const amounts = Array.from({ length: 1000 }, (_, line) => [line, fraction(10n ** 12n, BigInt(1_000_003 + line))])
  const { parts } = sharesOf(amounts, fraction(500n))
  expect(Math.max(...parts.map(([, { denominator }]) => String(denominator).length))).toBeLessThan(40)
})

test("a fixed amount with a cap takes the lower of the two", () => {
  const capped = (max_discount_amount) => promotion("P", { type: "fixed", value: 10, max_discount_amount })
  expect([4, 40].map((cap) => price(cartOf([10, 20]), [capped(cap)]).discount_total)).toEqual([4, 10])
})
