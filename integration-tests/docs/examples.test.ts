import { cp, readdir } from "node:fs/promises"
import { join } from "node:path"
import { expect, test } from "vitest"
import { CLI, mustRun, REPOSITORY } from "../support/processes.js"
import { temporaryProject } from "../support/projects.js"
import { typeErrorsIn } from "../support/type-check.js"

const EXAMPLES = (await readdir(join(REPOSITORY, "examples"))).map((name) => `examples/${name}`)

test.each(["starter", ...EXAMPLES])(
  "%s type-checks, has its migrations, and passes its own tests",
  async (folder) => {
    await using project = await temporaryProject()
    const files: string[] = []
    await cp(join(REPOSITORY, folder), project.path, {
      recursive: true,
      filter: (from, to) => !/\/(node_modules|\.medusa-like)$/.test(from) && files.push(to) > 0,
    })
    const run = (...args) => mustRun(process.execPath, args, { cwd: project.path, env: { NO_COLOR: "1" } })

    expect(typeErrorsIn(files.filter((file) => file.endsWith(".ts")))).toBe("")
    await run(CLI, "db:generate", "--check")
    expect(await run("node_modules/vitest/vitest.mjs", "run")).toMatch(/Tests +\d+ passed/)
  },
  120_000,
)
