import { createTestClient } from "../../framework/testing/client.js"
import { createTestDatabase } from "../../framework/testing/databases.js"
import { startCli, type ProcessOptions, type RunningProcess } from "./processes.js"

/** Waits until a process serves, and adds its address and clients. */
export async function listening(server: RunningProcess, adminHeaders = {}) {
  const [, url] = await server.waitForOutput(/Listening on (http:\/\/[\d.]+:\d+)/).catch(async (error) => {
    await server.kill()
    throw error
  })
  const client = (headers?: Record<string, string>) => createTestClient(url, headers)
  return { ...server, url, client, admin: client(adminHeaders) }
}

/** Runs `medusa-like start` as a real process on a test app's database. `cwd` is its project. */
export function startServer(app: { databaseUrl: string; admin?: { headers: object } }, options: ProcessOptions = {}) {
  const env = { DATABASE_URL: app.databaseUrl, PORT: "0", LOG_LEVEL: "warn", ...options.env }
  return listening(startCli(["start"], { ...options, env }), app.admin?.headers)
}

/** A database that has never been migrated. */
export const emptyDatabase = () => createTestDatabase(process.env.TEST_DATABASE_URL!)
