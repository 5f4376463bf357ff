import { readdir, readFile } from "node:fs/promises"
import { createTestApp } from "medusa-like/testing"
import { afterAll, beforeAll, expect, test } from "vitest"
import { givenOffer } from "../support/checkout.js"
import { runCli, temporaryFolder } from "../support/processes.js"
import { countOf } from "./codes.js"

let app, folder
beforeAll(async () => void ([app, folder] = await Promise.all([createTestApp(), temporaryFolder()])))
afterAll(() => Promise.all([app, folder].map((resource) => resource[Symbol.asyncDispose]())))

const cli = (args, input?) => runCli(args, { cwd: folder.path, env: { DATABASE_URL: app.databaseUrl }, input })

test("codes are generated, exported and imported from the command line", async () => {
  const offer = await givenOffer(app)

  const generated = await cli(["codes:generate", offer.code, "--count", "3", "--prefix", "CLI-", "--limit", "2"])
  await cli(["codes:export", offer.id, "codes.csv"])
  const imported = await cli(["codes:import", offer.code, "codes.csv"])

  expect(generated).toMatchObject({ code: 0, stdout: "Generated 3 codes.\n" })
  expect(await readdir(folder.path)).toEqual(["codes.csv"])
  expect(await readFile(`${folder.path}/codes.csv`, "utf8")).toMatch(/^\ufeffcode,.*\r\n(CLI-\w{10},2,,,0\r\n){3}$/)
  expect(imported.stdout).toMatch(/^Row 2: "CLI-\w+" is in use already\.\n.*Imported 0 codes, and skipped 3 rows\.\n$/s)
})

test("an ambiguous file names the flag that settles it", async () => {
  const offer = await givenOffer(app)
  const file = "code,expires_at\nPIPED,01/02/2031"

  const refused = await cli(["codes:import", offer.code, "-"], file)
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining("Set --date-order") })
  expect(await countOf(app, offer)).toBe(0)

  await cli(["codes:import", offer.code, "-", "--date-order", "mdy"], file)
  expect((await cli(["codes:export", offer.code])).stdout).toContain("PIPED,1,,2031-01-02T00:00:00.000Z,0\r\n")
})

test.each([
  [["codes:export", "NOPE"], 'error: No promotion has the id or code "NOPE".\n'],
  [["codes:import", "NOPE", "missing.csv"], "error: There is no file missing.csv.\n"],
])("%j fails with one line", async (args, stderr) => {
  expect(await cli(args)).toMatchObject({ code: 1, stdout: "", stderr })
})
