import { existsSync } from "node:fs"
import { readFile, rm, writeFile } from "node:fs/promises"
import { join } from "node:path"

const IMPOSSIBLE_PID = 2 ** 31 - 1

/** Where /proc exists, tells a server from a zombie, or from another program that has its id after a reboot. */
async function isImpostor(pid: string): Promise<boolean> {
  const status = await readFile(`/proc/${pid}/stat`, "utf8").catch(() => undefined)
  return status !== undefined && !/^\d+ \(postgres\) [^Z]/.test(status)
}

/** The port of the server that may be running on `cluster`. Defuses a pid file that would wrongly block a start. */
export async function portInPidFile(cluster: string): Promise<number | undefined> {
  const file = join(cluster, "postmaster.pid")
  const lines = (await readFile(file, "utf8").catch(() => "")).split("\n")
  const [pid = "", directory = "", , port] = lines
  if (port === undefined) return undefined

  // The folder was copied while its server ran: that server belongs to the original.
  if (join(directory) !== cluster && existsSync(directory)) await rm(file)
  // The rest of the file stays, for it keeps a new server from starting while the old one's workers still write.
  else if (await isImpostor(pid)) await writeFile(file, [IMPOSSIBLE_PID, ...lines.slice(1)].join("\n"))
  else return Number(port)
  return undefined
}
