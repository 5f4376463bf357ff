import { existsSync } from "node:fs"
import { chmod, cp, mkdir, readFile, rm, writeFile } from "node:fs/promises"
import { createServer } from "node:net"
import { join } from "node:path"
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest"
import { startProcess, temporaryFolder } from "../../integration-tests/support/processes.js"
import { createLogger } from "../logger.js"
import { connectTo } from "../migrator/connect.js"
import { startEmbeddedPostgres } from "./index.js"

const logger = createLogger("silent")
const HOLDER = `
  import { startEmbeddedPostgres } from "./dist/framework/embedded-postgres/index.js"
  const server = await startEmbeddedPostgres({ dataDir: process.argv[1], logger: console, throwaway: true })
  process.on("SIGTERM", () => server[Symbol.asyncDispose]())
  console.log(server.url)`

let folder, dataDir
const start = (directory = dataDir) => startEmbeddedPostgres({ dataDir: directory, logger, throwaway: true })
const pidFile = (directory = dataDir) => join(directory, "postgres/data/postmaster.pid")

async function query(url, sql) {
  await using client = await connectTo(url)
  return (await client.query(sql)).rows
}

async function holdInAnotherProcess(directory = dataDir) {
  const holder = startProcess(process.execPath, ["--input-type=module", "-e", HOLDER, directory])
  onTestFinished(() => holder[Symbol.asyncDispose]())
  const [url] = await holder.waitForOutput(/postgres:\S+/)
  return { ...holder, url }
}

beforeAll(async () => {
  folder = await temporaryFolder()
  dataDir = join(folder.path, "a folder with spaces")
  await using server = await start()
  await query(server.url, "create table note as select 'kept' as text")
})
afterAll(() => folder[Symbol.asyncDispose]())

const KEPT = [{ text: "kept" }]

test("it keeps its data across restarts, in UTF-8, on loopback and behind a password", async () => {
  await using server = await start()

  expect(await query(server.url, "table note")).toEqual(KEPT)
  expect(await query(server.url, "select upper('é') as upper, current_setting('listen_addresses') as listens")).toEqual(
    [{ upper: "É", listens: "127.0.0.1" }],
  )
  await expect(query(server.url.replace(/:\w+@/, ":guess@"), "select")).rejects.toThrow("authentication failed")
})

test("processes that start at the same moment share one new server, and the last one out stops it", async () => {
  const fresh = join(folder.path, "fresh")
  const [first, second, last] = await Promise.all([1, 2, 3].map(() => holdInAnotherProcess(fresh)))
  expect([second.url, last.url]).toEqual([first.url, first.url])

  await Promise.all([first.stop(), second.stop()])
  expect(await query(last.url, "select 1 as up")).toEqual([{ up: 1 }])

  expect(await last.stop()).toMatchObject({ code: 0 })
  expect(existsSync(pidFile(fresh))).toBe(false)
})

test("the server of a killed process is taken over, and stopped, by the next one", async () => {
  const killed = await holdInAnotherProcess()
  await killed.kill()
  {
    await using server = await start()
    expect(server.url).toBe(killed.url)
  }
  expect(existsSync(pidFile())).toBe(false)
})

test("a killed server comes back at the same address with what was committed", async () => {
  await using server = await start()
  await query(server.url, "create table late as select 'kept' as text")
  const pid = Number.parseInt(await readFile(pidFile(), "utf8"))

  process.kill(pid, "SIGKILL")

  await vi.waitFor(async () => expect(await query(server.url, "table late")).toEqual(KEPT), { timeout: 50_000 })
  expect(Number.parseInt(await readFile(pidFile(), "utf8"))).not.toBe(pid)
})

test("after a reboot it starts though its process id and its port belong to other programs", async () => {
  const before = await start()
  const [, ...rest] = (await readFile(pidFile(), "utf8")).split("\n")
  await before[Symbol.asyncDispose]()
  const user = process.getuid() === 0 ? { uid: 65534, gid: 65534, cwd: "/" } : {}
  await using stranger = startProcess("sleep", ["60"], user)
  await writeFile(pidFile(), [stranger.pid, ...rest].join("\n"), { mode: 0o666 })
  await chmod(pidFile(), 0o666)
  const squatter = createServer().listen(Number(new URL(before.url).port), "127.0.0.1")
  onTestFinished(() => void squatter.close())

  await using server = await start()

  expect(await query(server.url, "table note")).toEqual(KEPT)
})

test("a copy of a running project gets a server of its own", async () => {
  await using original = await start()
  const copyDir = join(folder.path, "copy")
  await query(original.url, "checkpoint")
  await cp(dataDir, copyDir, { recursive: true, verbatimSymlinks: true })

  await using copy = await start(copyDir)

  expect(copy.url).not.toBe(original.url)
  expect(await query(copy.url, "table note")).toEqual(KEPT)
})

test.runIf(process.getuid?.() === 0)(
  "as root in a private folder, it keeps its data elsewhere and says where",
  async () => {
    await mkdir(join(folder.path, "private"), { mode: 0o700 })
    const hidden = join(folder.path, "private/data")
    const holder = await holdInAnotherProcess(hidden)
    const [location] = await holder.waitForOutput(/\/var\/lib\/medusa-like\/\S+/)
    await query(holder.url, "create table note as select 'kept' as text")
    await holder.stop()
    onTestFinished(() => rm(location, { recursive: true }))

    await using server = await start(hidden)

    expect(await query(server.url, "table note")).toEqual(KEPT)
  },
)
