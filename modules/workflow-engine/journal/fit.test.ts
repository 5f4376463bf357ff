import { expect, test } from "vitest"
import { explainMisfit } from "./fit.js"

const misfitWith = (now: string) => explainMisfit(["a", "b", "c", "d"], now.split(""), new Set(["a", "b"]))

test.each(["abcd", "abc", "abcxy"])("steps that a run has not come to may change: %s", (now) => {
  expect(misfitWith(now)).toBeUndefined()
})

test.each([
  ["xbcd", 'Step 1 was "a" when this run began, and it is now "x".'],
  ["bacd", 'Step 1 was "a" when this run began, and it is now "b".'],
  ["axbcd", 'Step 2 was "b" when this run began, and it is now "x".'],
  ["abd", 'Step 3 was "c" when this run began, and it is now "d".'],
  ["ab", 'Step 3 was "c" when this run began, and the workflow now ends before it.'],
])("a step that has run, or may have been running, may not: %s", (now, reason) => {
  expect(misfitWith(now)).toBe(reason)
})
