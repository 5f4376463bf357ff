import type { Overrides } from "../framework/app/create-container.js"
import type { OpenSite } from "../framework/app/site.js"
import type { MedusaContainer } from "../framework/container/container.js"
import { interruption } from "./interruption.js"
import { terminalLogger } from "./terminal.js"

// The framework is imported only when a command needs it, so that --help and a mistyped flag answer at once.

/** Opens the project in the working directory. However `work` ends, no embedded database is left running. */
export async function withSite<Result>(work: (site: OpenSite) => Promise<Result>): Promise<Result> {
  const interrupted = interruption()
  const { openSite } = await import("../framework/app/site.js")
  await using site = await openSite({ directory: "." }, terminalLogger)
  return await Promise.race([work(site), interrupted])
}

/** Like `withSite`, with every module started. It migrates, or refuses, as `start` does. */
export function withApp<Result>(
  work: (container: MedusaContainer) => Promise<Result>,
  overrides?: Overrides,
): Promise<Result> {
  return withSite(async (site) => {
    const { ensureMigrated } = await import("../framework/app/migrate-site.js")
    const { startOneOffApp } = await import("../framework/app/start-app.js")
    await ensureMigrated(site, site.isEmbedded)
    await using app = await startOneOffApp(site, overrides)
    return await work(app.container)
  })
}
