import { join } from "node:path"
import { expect, test } from "vitest"
import { REPOSITORY } from "../support/processes.js"
import { typeErrorsIn } from "../support/type-check.js"

test("types flow from a workflow's input through its steps to its result and hooks, and mistakes do not compile", () => {
  expect(typeErrorsIn([join(REPOSITORY, "integration-tests/fixtures/workflow-types/sdk.ts")])).toBe("")
})
