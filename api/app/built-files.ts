import { readdir, readFile } from "node:fs/promises"
import { join } from "node:path"
import { promisify } from "node:util"
import { gzip } from "node:zlib"
import { MedusaError } from "../../framework/index.js"
import { SUITE } from "../../framework/project/sources.js"

export interface Asset {
  plain: Buffer
  gzipped: Buffer
}

interface BuiltFiles {
  page: string
  assets: Map<string, Asset>
}

const FOLDER = join(SUITE.directory, "dashboard")

let loading: Promise<BuiltFiles> | undefined

/** Read once, on the first visit. A request only ever picks from this map, so no path of its own reaches the disk. */
export function builtFiles(): Promise<BuiltFiles> {
  return (loading ??= readBuild().catch((cause: unknown) => {
    loading = undefined
    throw new MedusaError("not_found", "The dashboard is not built. Run npm run build.", undefined, { cause })
  }))
}

async function readBuild(): Promise<BuiltFiles> {
  const assets = new Map<string, Asset>()
  for (const name of await readdir(join(FOLDER, "assets"))) {
    const plain = await readFile(join(FOLDER, "assets", name))
    assets.set(name, { plain, gzipped: await promisify(gzip)(plain) })
  }
  return { page: await readFile(join(FOLDER, "index.html"), "utf8"), assets }
}
