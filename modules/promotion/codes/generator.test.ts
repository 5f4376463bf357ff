import { expect, test } from "vitest"
import { ALPHABET, capacityOf, randomCodes, shortestLengthFor } from "./generator.js"

test("no two characters of the alphabet look alike", () => {
  for (const alike of ["0OQ", "0OD", "1IL", "2Z", "5S", "6G", "8B", "UV"]) {
    expect([...alike].filter((character) => ALPHABET.includes(character)).length).toBeLessThan(2)
  }
})

test.each([1, 2, 10, 64])("gives exactly the count asked for, of length %i, and none all digits", (length) => {
  const codes = randomCodes(1000, length)
  expect(codes).toHaveLength(1000)
  expect(codes.filter((code) => !new RegExp(`^(?!\\d+$)[${ALPHABET}]{${length}}$`).test(code))).toEqual([])
})

test("every character is as likely as any other", () => {
  const counts = new Map()
  for (const character of randomCodes(24_000, 50).join("")) counts.set(character, (counts.get(character) ?? 0) + 1)
  // Taking bytes modulo 24 would be off by 6%. Chance is off by 3% less than once in a billion runs.
  expect(counts.size).toBe(24)
  for (const count of counts.values()) expect(Math.abs(count / 50_000 - 1)).toBeLessThan(0.03)
})

test("a length has room for one in a thousand of its codes", () => {
  expect([2, 3, 6].map(capacityOf)).toEqual([0, 13, 190_840])
  expect([1, 13, 14, 100_000, 1_000_000].map(shortestLengthFor)).toEqual([3, 3, 4, 6, 7])
})
