// Brings dist/ up to date, installing dependencies first if they are missing.
// With --runtime it leaves out the type declarations, which take longest and which a server does not need.
import { installDependencies } from "./build/install.js"
import { buildPart, isStale, PARTS } from "./build/parts.js"

const runtimeOnly = process.argv.includes("--runtime")
const stale = Object.keys(PARTS).filter((name) => !(runtimeOnly && name === "types") && isStale(name))

try {
  installDependencies({ dev: !runtimeOnly || stale.length > 0 })
  for (const name of stale) {
    console.error(`Building ${name}`)
    await buildPart(name)
  }
} catch (error) {
  console.error(error.message.split("\n")[0])
  process.exitCode = 1
}
