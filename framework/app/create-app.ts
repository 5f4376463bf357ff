import { Disposer } from "../disposal.js"
import type { Overrides } from "./create-container.js"
import { ensureMigrated } from "./migrate-site.js"
import { openSite, type SiteOptions } from "./site.js"
import { startApp, type App } from "./start-app.js"

export type { App }

export interface AppOptions extends SiteOptions {
  /** awilix resolvers that replace registrations, by key. */
  overrides?: Overrides
  /** Whether to apply pending migrations, or refuse to start. By default only the embedded database is migrated. */
  migrate?: boolean
}

export async function createApp(options: AppOptions = {}): Promise<App> {
  await using disposer = new Disposer()
  const site = disposer.use(await openSite(options))
  await ensureMigrated(site, options.migrate ?? site.isEmbedded)
  const app = disposer.use(await startApp(site, options.overrides))
  const resources = disposer.move()
  return { ...app, [Symbol.asyncDispose]: () => resources[Symbol.asyncDispose]() }
}
