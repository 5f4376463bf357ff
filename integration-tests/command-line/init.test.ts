import { readdir, readFile } from "node:fs/promises"
import { join, resolve } from "node:path"
import { expect, test } from "vitest"
import { REPOSITORY, runCli, temporaryFolder } from "../support/processes.js"
import { writeFiles } from "../support/projects.js"

const manifestIn = async (path) => JSON.parse(await readFile(join(path, "package.json"), "utf8"))

test("a project made from a clone depends on that clone, and keeps secrets and data out of git", async () => {
  await using folder = await temporaryFolder()
  const project = join(folder.path, "My Shop")

  expect((await runCli(["init", project])).code).toBe(0)

  const { name, dependencies } = await manifestIn(project)
  expect(name).toBe("my-shop")
  expect(resolve(project, dependencies["medusa-like"].replace("file:", ""))).toBe(resolve(REPOSITORY))
  expect(await readFile(join(project, ".gitignore"), "utf8")).toMatch(/^\.env\n\.medusa-like$/m)
})

test("an existing package.json keeps what it says", async () => {
  await using folder = await temporaryFolder()
  await writeFiles(folder.path, { "package.json": `{ "name": "mine", "scripts": { "start": "node own.js" } }` })

  await runCli(["init", "."], { cwd: folder.path })

  expect(await manifestIn(folder.path)).toMatchObject({
    name: "mine",
    scripts: { start: "node own.js", dev: "medusa-like develop" },
  })
})

test("if any file would be overwritten, none is written", async () => {
  await using folder = await temporaryFolder()
  await writeFiles(folder.path, { "tsconfig.json": "{}" })

  const { code, stderr } = await runCli(["init", folder.path])

  expect([code, stderr]).toEqual([1, expect.stringContaining("tsconfig.json exists already")])
  expect(await readdir(folder.path)).toEqual(["tsconfig.json"])
})
