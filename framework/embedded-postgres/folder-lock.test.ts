import { spawnSync } from "node:child_process"
import { readdir, utimes, writeFile } from "node:fs/promises"
import { join } from "node:path"
import { setTimeout as sleep } from "node:timers/promises"
import { expect, test } from "vitest"
import { temporaryFolder } from "../../integration-tests/support/processes.js"
import { lockFolder } from "./folder-lock.js"

test("contenders hold the lock one at a time", async () => {
  await using folder = await temporaryFolder()
  let inside = 0
  const enter = async () => {
    await using _lock = await lockFolder(folder.path)
    const crowd = ++inside
    await sleep(5)
    inside--
    return crowd
  }

  expect(await Promise.all(Array.from({ length: 6 }, enter))).toEqual([1, 1, 1, 1, 1, 1])
})

test("the claims of a dead process, and old ones whose process id was reused, are cleared", async () => {
  await using folder = await temporaryFolder()
  await writeFile(join(folder.path, `${spawnSync(process.execPath, ["-v"]).pid}-dead`), "")
  await writeFile(join(folder.path, `${process.pid}-reused`), "")
  await utimes(join(folder.path, `${process.pid}-reused`), 0, 0)

  await (await lockFolder(folder.path))[Symbol.asyncDispose]()

  expect(await readdir(folder.path)).toEqual([])
})
