import { execFileSync } from "node:child_process"
import { closeSync, constants, mkdtempSync, openSync, readSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { expect, onTestFinished, test, vi } from "vitest"
import { LogOutput } from "./log-output.js"

function openPipe() {
  const folder = mkdtempSync(join(tmpdir(), "log-"))
  execFileSync("mkfifo", [join(folder, "pipe")])
  const fd = openSync(join(folder, "pipe"), constants.O_RDWR | constants.O_NONBLOCK)
  onTestFinished(() => {
    closeSync(fd)
    rmSync(folder, { recursive: true })
  })
  const buffer = Buffer.alloc(2 ** 20)
  return { fd, read: () => buffer.toString("utf8", 0, readSync(fd, buffer)) }
}

test("a quiet process writes each line at once, and a busy one all of them, in order, a moment later", async () => {
  const pipe = openPipe()
  const output = new LogOutput(pipe.fd, vi.fn())
  const lines = Array.from({ length: 100 }, (_, n) => `${n}\n`)

  for (const line of lines) output.write(line, false)

  expect(pipe.read()).toBe(lines.slice(0, 10).join(""))
  expect(await vi.waitFor(pipe.read, 5000)).toBe(lines.slice(10).join(""))
})

test("a reader that stalls blocks nothing, and is told how much was dropped past the backlog", () => {
  const pipe = openPipe()
  const onDropped = vi.fn()
  const output = new LogOutput(pipe.fd, onDropped)
  const line = `${"x".repeat(2 ** 20 - 1)}\n`

  for (let n = 0; n < 20; n++) output.write(line, true)
  let received = 0
  while (onDropped.mock.calls.length === 0) {
    received += pipe.read().length
    output.write("", true)
  }
  received += pipe.read().length

  expect([received, onDropped.mock.calls]).toEqual([17 * line.length, [[3 * line.length]]])
})
