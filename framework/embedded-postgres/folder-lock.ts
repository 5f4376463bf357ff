import { randomUUID } from "node:crypto"
import { mkdir, readdir, rm, stat, utimes, writeFile } from "node:fs/promises"
import { join } from "node:path"
import { setTimeout as sleep } from "node:timers/promises"

const HEARTBEAT_MILLISECONDS = 1000
/** A process id can be reused, so a claim that nobody has touched for this long is dead too. */
const SILENCE_MILLISECONDS = 20_000

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM"
  }
}

async function hasRival(folder: string, ownClaim: string): Promise<boolean> {
  for (const claim of await readdir(folder)) {
    if (claim === ownClaim) continue
    const file = join(folder, claim)
    const touchedAt = (await stat(file).catch(() => undefined))?.mtimeMs ?? 0
    if (isAlive(Number.parseInt(claim)) && Date.now() - touchedAt < SILENCE_MILLISECONDS) return true
    await rm(file, { force: true })
  }
  return false
}

/**
 * A lock between processes that a killed holder cannot keep; Node has no `flock`. Each contender files a claim and
 * wins if it then sees no other. No name is used twice, so clearing a dead claim never removes a living one.
 */
export async function lockFolder(folder: string): Promise<AsyncDisposable> {
  await mkdir(folder, { recursive: true })
  for (;;) {
    const claim = `${process.pid}-${randomUUID()}`
    const file = join(folder, claim)
    await writeFile(file, "")
    if (!(await hasRival(folder, claim))) {
      const touch = (): void => void utimes(file, new Date(), new Date()).catch(() => undefined)
      const heartbeat = setInterval(touch, HEARTBEAT_MILLISECONDS).unref()
      return {
        async [Symbol.asyncDispose]() {
          clearInterval(heartbeat)
          await rm(file, { force: true })
        },
      }
    }
    await rm(file, { force: true })
    await sleep(10 + Math.random() * 60)
  }
}
