import { asValue } from "awilix"
import type { AppOptions } from "../app/create-app.js"
import type { Site } from "../app/site.js"
import { startApp, type App } from "../app/start-app.js"
import { readEnvironment } from "../config/environment.js"
import { Disposer } from "../disposal.js"
import { SetupError } from "../errors.js"
import { createLogger } from "../logger.js"
import { loadProject } from "../project/load-project.js"
import { createTestClient, type RequestHeaders, type TestClient } from "./client.js"
import { TestClock } from "./clock.js"
import { createTestDatabase } from "./databases.js"
import { openTestServer } from "./server.js"
import { migratedTemplate } from "./template.js"

export interface TestAppOptions extends Omit<AppOptions, "databaseUrl" | "migrate" | "port" | "host"> {
  /** A migrated database to share, such as another test app's. It is not dropped afterwards. */
  databaseUrl?: string
}

export interface RunningTestApp extends App {
  /** Where it listens, on a free loopback port. */
  url: string
  databaseUrl: string
  clock: TestClock
  /** A client that sends these headers with every request. */
  client(headers?: RequestHeaders): TestClient
}

/** Vitest transforms a linked package itself, so the test and the project's files would each get their own copy. */
function refuseSecondCopy(): void {
  if (!("env" in import.meta) || !process.env.VITEST) return
  throw new SetupError(
    "Vitest has loaded its own copy of medusa-like. In its config, set test.server.deps.external to [/\\/dist\\//].",
  )
}

export async function startTestApp(options: TestAppOptions): Promise<RunningTestApp> {
  refuseSecondCopy()
  const project = await loadProject(options)
  const environment = {
    ...readEnvironment(project.directory, options),
    // A test must not take jobs from, or write to, what the project's .env points at.
    redisUrl: options.redisUrl,
    databaseDirectUrl: options.databaseDirectUrl,
    workerMode: options.workerMode ?? "shared",
  }
  const logger = createLogger(options.logLevel ?? (process.env.LOG_LEVEL ? environment.logLevel : "error"))
  const siteOn = (databaseUrl: string): Site => ({
    project,
    logger,
    config: { ...environment, ...project.config, databaseUrl },
  })

  await using disposer = new Disposer()
  let { databaseUrl } = options
  if (databaseUrl === undefined) {
    const server = disposer.use(await openTestServer())
    databaseUrl = disposer.use(await createTestDatabase(server.url, migratedTemplate(project, siteOn))).url
  }
  const clock = new TestClock()
  const app = disposer.use(await startApp(siteOn(databaseUrl), { clock: asValue(clock), ...options.overrides }))
  const { url } = await app.listen({ port: 0, host: "127.0.0.1" })

  const resources = disposer.move()
  return {
    ...app,
    url,
    databaseUrl,
    clock,
    client: (headers) => createTestClient(url, headers),
    [Symbol.asyncDispose]: () => resources[Symbol.asyncDispose](),
  }
}
