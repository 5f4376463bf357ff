import { join } from "node:path"
import { expect, test } from "vitest"
import { BOOKSHOP } from "../support/bookshop.js"
import { REPOSITORY, startProcess } from "../support/processes.js"

test(
  "a project compiles, and a wrong field, relation or module key in it would not",
  { timeout: 180_000 },
  async () => {
    const compiler = join(REPOSITORY, "node_modules/typescript/bin/tsc")

    const { code, output } = await startProcess(process.execPath, [compiler, "--project", BOOKSHOP]).ended

    expect({ code, output }).toEqual({ code: 0, output: "" })
  },
)
