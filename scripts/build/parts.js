import { execFileSync } from "node:child_process"
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { fingerprint, readJson, shippedFiles } from "./files.js"

const SOURCES = readJson("tsconfig.json").include
const SWAGGER_FILES = [
  "swagger-ui-bundle.js",
  "swagger-ui-bundle.js.LICENSE.txt",
  "swagger-ui.css",
  "LICENSE",
  "NOTICE",
]
const STAMPS = "dist/.stamps"

const runTool = (script, ...args) =>
  execFileSync(process.execPath, [join("node_modules", script), ...args], { stdio: ["ignore", 2, 2] })

/** What each part of dist/ is made from, where it goes, and how. */
export const PARTS = {
  server: {
    inputs: SOURCES,
    outputs: SOURCES.map((path) => join("dist", path)),
    async build() {
      const { build } = await import("esbuild")
      const files = shippedFiles(SOURCES)
      await build({
        entryPoints: files.filter((file) => /(?<!\.d)\.ts$/.test(file)),
        outdir: "dist",
        outbase: ".",
        format: "esm",
        platform: "node",
        target: "node20.19",
        logLevel: "warning",
      })
      for (const asset of files.filter((file) => !file.endsWith(".ts"))) cpSync(asset, join("dist", asset))
    },
  },
  "swagger-ui": {
    inputs: [],
    outputs: ["dist/swagger-ui"],
    build() {
      for (const file of SWAGGER_FILES) cpSync(`node_modules/swagger-ui-dist/${file}`, `dist/swagger-ui/${file}`)
    },
  },
  dashboard: {
    inputs: ["dashboard"],
    outputs: ["dist/dashboard"],
    build() {
      if (!existsSync("dashboard")) return
      runTool("vite/bin/vite.js", "build", "dashboard", "--outDir", "../dist/dashboard", "--logLevel", "warn")
    },
  },
  types: {
    inputs: SOURCES,
    outputs: ["dist/types"],
    build: () => runTool("typescript/bin/tsc", "--emitDeclarationOnly", "--noCheck", "--declarationDir", "dist/types"),
  },
}

const stampOf = (name) =>
  fingerprint(shippedFiles([...PARTS[name].inputs, "package-lock.json", "tsconfig.json", "scripts/build"]))

export function isStale(name) {
  const file = join(STAMPS, name)
  return !existsSync(file) || readFileSync(file, "utf8") !== stampOf(name)
}

export async function buildPart(name) {
  const stamp = stampOf(name)
  // A route or migration that has been deleted must not live on in the output.
  for (const path of [join(STAMPS, name), ...PARTS[name].outputs]) rmSync(path, { recursive: true, force: true })
  await PARTS[name].build()
  mkdirSync(STAMPS, { recursive: true })
  writeFileSync(join(STAMPS, name), stamp)
}
