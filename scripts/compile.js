// Transpiles the source into dist/ without checking types, which takes under a second.
import { build } from "esbuild"
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs"
import { join } from "node:path"

const { include } = JSON.parse(readFileSync("tsconfig.json", "utf8"))
const filesIn = (path) =>
  path.endsWith(".ts") ? [path] : readdirSync(path, { recursive: true }).map((file) => join(path, file))
const sources = include.filter((path) => existsSync(path))

// A route or migration that has been deleted must not live on in the output.
for (const path of sources) rmSync(join("dist", path), { recursive: true, force: true })

await build({
  entryPoints: sources.flatMap(filesIn).filter((file) => /(?<!\.test|\.fixture|\.d)\.ts$/.test(file)),
  outdir: "dist",
  outbase: ".",
  format: "esm",
  platform: "node",
  target: "node20.19",
  logLevel: "warning",
})
