// node scripts/against-fresh-server.js SCRIPT [ARGUMENT...]
// Runs SCRIPT with --url, --email and --password for a server on a new database, and exits as it does.
import { spawn } from "node:child_process"
import { randomUUID } from "node:crypto"
import { once } from "node:events"
import { createTestApp } from "medusa-like/testing"

const [script, ...rest] = process.argv.slice(2)
const login = ["--email", "owner@example.com", "--password", randomUUID()]

async function run(args, env) {
  const child = spawn(process.execPath, args, { stdio: "inherit", env: { ...process.env, ...env } })
  const [code] = await once(child, "exit")
  return code ?? 1
}

const app = await createTestApp()
try {
  process.exitCode =
    (await run(["dist/cli/main.js", "user", ...login], { DATABASE_URL: app.databaseUrl })) ||
    (await run([script, "--url", app.url, ...login, ...rest]))
} finally {
  await app[Symbol.asyncDispose]()
}
