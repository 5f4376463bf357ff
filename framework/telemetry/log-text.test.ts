import fc from "fast-check"
import { expect, test } from "vitest"
import { readableLine, safeLine } from "./log-text.js"

const time = "2026-01-02T03:04:05.000Z"
const tricky = fc.constantFrom("\n", "\r", "\u001b[2J", "\u009b", "\u2028", "\u202e", "\\", '"', "12:00:00 ERROR", "é")
const text = fc.array(fc.oneof(tricky, fc.string({ unit: "binary" }))).map((parts) => parts.join(""))

test("no text can start a line of its own or control a terminal, and JSON keeps its meaning", () => {
  fc.assert(
    fc.property(text, text, text, (msg, name, stack) => {
      const record = { level: "info", time, msg, [`_${name}`]: { name }, path: name, err: { stack } }
      const json = safeLine(JSON.stringify(record))
      const [head, ...rest] = readableLine(json, false).slice(0, -1).split("\n")

      expect(JSON.parse(json)).toEqual(record)
      expect(rest.filter((line) => !line.startsWith("    "))).toEqual([])
      expect([json, head, ...rest].join("")).not.toMatch(/[\p{Cc}\u2028\u2029\u202a-\u202e]/u)
    }),
    { seed: 7, numRuns: 200 },
  )
})

test("a terminal gets the message, its fields, and an error with its cause", () => {
  const err = { stack: "Error: outer\n    at here", cause: { message: "inner" } }
  const json = JSON.stringify({ level: "warn", time, pid: 1, path: "/a", who: "Ann Lee", err, msg: 'A "thing"' })

  expect(readableLine(json, false).slice(9)).toBe(
    'WARN  A "thing" path=/a who="Ann Lee"\n    Error: outer\n        at here\n    caused by inner\n',
  )
})

test("secret keys and login tokens are blanked wherever they stand", () => {
  const json = JSON.stringify({ msg: `sk_${"0f".repeat(32)} and eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2ln` })

  expect(JSON.parse(safeLine(json))).toEqual({ msg: "sk_[redacted] and eyJ[redacted]" })
})
