import { spawnSync } from "node:child_process"
import { randomUUID } from "node:crypto"
import { existsSync } from "node:fs"
import { lchown, mkdir, readdir, readFile, realpath, stat, writeFile } from "node:fs/promises"
import { join } from "node:path"
import { SetupError } from "../errors.js"
import type { Logger } from "../logger.js"

export interface Account {
  uid: number
  gid: number
}

/** The private folder with the server's programs, data, password and log. */
export interface Home {
  directory: string
  /** Whom the server runs as when this process is root, which PostgreSQL refuses to be. */
  account: Account | undefined
}

const NOBODY: Account = { uid: 65534, gid: 65534 }
const FALLBACK_PARENT = "/var/lib/medusa-like"

export async function handOver(path: string, { account }: Home): Promise<void> {
  if (account) await lchown(path, account.uid, account.gid)
}

async function accountFor(directory: string): Promise<Account | undefined> {
  if (process.getuid?.() !== 0) return undefined
  // Under sudo, a database that an ordinary user made stays theirs.
  const owner = await stat(directory).catch(() => undefined)
  return owner && owner.uid !== 0 ? { uid: owner.uid, gid: owner.gid } : NOBODY
}

function canEnter(directory: string, account: Account | undefined): boolean {
  return !account || spawnSync("/bin/sh", ["-c", 'test -x "$0"', directory], { ...account, cwd: "/" }).status === 0
}

/** Call it under the data folder's lock. */
export async function findHome(dataDir: string, logger: Logger): Promise<Home> {
  // The choice is written down so that it survives moving the project, and ends with the data folder.
  const pointer = join(dataDir, "postgres-location")
  let directory = join(await realpath(dataDir), "postgres")
  if (!existsSync(pointer) && !canEnter(dataDir, await accountFor(directory))) {
    if (existsSync(directory)) {
      throw new SetupError(
        `PostgreSQL cannot run as root, and no other user may enter ${dataDir}. Move it, and set DATA_DIR.`,
      )
    }
    await writeFile(pointer, join(FALLBACK_PARENT, randomUUID()))
  }
  if (existsSync(pointer)) {
    directory = (await readFile(pointer, "utf8")).trim()
    await mkdir(FALLBACK_PARENT, { recursive: true })
    logger.info(`PostgreSQL cannot run as root or enter ${dataDir} as another user, so its data is in ${directory}`)
  }
  const home = { directory, account: await accountFor(directory) }
  await mkdir(directory, { recursive: true, mode: 0o700 })
  // Root owns a folder that is new, and one that it copied or restored from a backup.
  if (home.account && (await stat(directory)).uid === 0) {
    for (const path of [...(await readdir(directory, { recursive: true })), ""])
      await handOver(join(directory, path), home)
  }
  return home
}
