import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { afterAll, afterEach, expect, test, vi } from "vitest"
import { loadEnvFile, readEnvironment } from "./environment.js"

const directory = mkdtempSync(join(tmpdir(), "medusa-like-env-"))
afterAll(() => rmSync(directory, { recursive: true }))
afterEach(() => vi.unstubAllEnvs())

const TEXT = '\ufeffPORT=9100\r\n# a comment\r\nexport HOST="::1"\r\nWORKER_MODE=worker\r\n'

test.each([
  ["UTF-8 with a byte-order mark", Buffer.from(TEXT)],
  ["UTF-16", Buffer.from(TEXT, "utf16le")],
  ["big-endian UTF-16", Buffer.from(TEXT, "utf16le").swap16()],
])("a .env saved as %s is read, and what is set already wins", (_, bytes) => {
  vi.stubEnv("PORT", undefined).stubEnv("HOST", undefined).stubEnv("WORKER_MODE", "server")
  writeFileSync(join(directory, ".env"), bytes)

  loadEnvFile(directory)

  expect(readEnvironment(directory)).toMatchObject({ port: 9100, host: "::1", workerMode: "server" })
})

test.each([
  ["PORT", "90o0"],
  ["WORKER_MODE", "both"],
  ["DATABASE_URL", "mysql://root:hunter2@localhost"],
  ["JWT_SECRET", "hunter2"],
])("a wrong %s is named, and its value is not shown", (name, value) => {
  vi.stubEnv(name, value)

  expect(() => readEnvironment(directory)).toThrow(new RegExp(`^In the environment, ${name}: (?!.*hunter2)`))
})
