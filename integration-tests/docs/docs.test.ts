import { existsSync } from "node:fs"
import { dirname, join } from "node:path"
import { createTestApp } from "medusa-like/testing"
import { expect, test } from "vitest"
import { CLI, mustRun, REPOSITORY, startProcess } from "../support/processes.js"
import { temporaryProject } from "../support/projects.js"
import { typeErrorsIn } from "../support/type-check.js"
import { PAGES } from "./pages.js"

// Whatever address an example names, the request goes to this test's server, and an error status fails it.
const SHELL = `set -euo pipefail
curl() { command curl --silent --show-error --fail --noproxy '*' --connect-to "::\${URL#http://}" "$@"; }`

test.each(PAGES.filter(({ files }) => Object.keys(files).length > 0))(
  "the code in $name type-checks",
  async ({ files }) => {
    await using project = await temporaryProject(files)

    expect(typeErrorsIn(Object.keys(files).map((file) => join(project.path, file)))).toBe("")
  },
)

test.each(PAGES.filter(({ requests }) => requests.length > 0))(
  "the requests in $name succeed",
  async ({ files, requests }) => {
    await using project = await temporaryProject(files)
    const hasModels = Object.values(files).some((code) => code.includes("model.define("))
    if (hasModels) await mustRun(process.execPath, [CLI, "db:generate"], { cwd: project.path })
    await using app = await createTestApp({ directory: project.path })
    const env = { URL: app.url, TOKEN: app.admin.headers.authorization.replace("Bearer ", "") }

    const { code, output } = await startProcess("bash", ["-c", [SHELL, ...requests].join("\n")], {
      cwd: project.path,
      env,
    }).ended

    expect(code, output).toBe(0)
  },
)

test("every link in the manual leads to a file", () => {
  const targets = PAGES.flatMap(({ name, links }) => links.map((link) => join(dirname(name), link)))

  expect(targets).not.toEqual([])
  expect(targets.filter((target) => !existsSync(join(REPOSITORY, target)))).toEqual([])
})
