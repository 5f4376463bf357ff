import { ensureMigrated } from "../framework/app/migrate-site.js"
import { openSite } from "../framework/app/site.js"
import { startApp, type App } from "../framework/app/start-app.js"
import { messageOf } from "../framework/errors.js"
import { createFirstAdmin } from "./first-admin.js"
import { Interrupted, interruption } from "./interruption.js"
import { note } from "./terminal.js"

/** Serves the project in the working directory until a signal comes, then lets the work in flight finish. */
export async function serve(): Promise<void> {
  const interrupted = interruption()
  await using site = await openSite({ directory: "." })
  await Promise.race([ensureMigrated(site, site.isEmbedded), interrupted])
  await using app = await Promise.race([startApp(site), interrupted])
  if (site.config.workerMode === "worker") {
    note(await listenAsWorker(app))
  } else {
    const { url } = await app.listen()
    if (site.isEmbedded) await createFirstAdmin(app.container)
    note(`Listening on ${url} (dashboard: /app, API reference: /docs)`)
  }

  await interrupted.catch((err: unknown) => {
    if (err instanceof Interrupted) return
    site.logger.error({ err }, "An error was not caught")
    throw err
  })
  site.logger.info("Finishing the work in flight")
}

/** A worker beside a server must not take its port, nor fail for the lack of one that only probes use. */
async function listenAsWorker(app: App): Promise<string> {
  if (!process.env.PORT) return "Working on jobs. Set PORT to serve /health and /ready"
  return app.listen().then(
    ({ url }) => `Working on jobs. Listening on ${url} for /health, /ready and /admin/metrics`,
    (error: unknown) => `Working on jobs, with no /health. ${messageOf(error)}`,
  )
}
