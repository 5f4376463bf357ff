import { join, resolve } from "node:path"
import { Disposer } from "../disposal.js"
import type { Logger } from "../logger.js"
import { repeat } from "../repeat.js"
import { attach, detach } from "./attach.js"
import { Cluster } from "./cluster.js"
import { lockFolder } from "./folder-lock.js"
import { findHome } from "./home.js"
import { installPrograms } from "./programs.js"

const WATCH_MILLISECONDS = 1000

export interface EmbeddedPostgresOptions {
  dataDir: string
  logger: Logger
  /** Faster, but a power cut may ruin the data. For tests and demos. */
  throwaway?: boolean
}

export interface EmbeddedPostgres extends AsyncDisposable {
  url: string
}

/** Starts the PostgreSQL server of `dataDir`, or joins the one that runs. The last process to dispose stops it. */
export async function startEmbeddedPostgres(options: EmbeddedPostgresOptions): Promise<EmbeddedPostgres> {
  const { logger, throwaway = false } = options
  const dataDir = resolve(options.dataDir)
  const exclusively = async <Result>(work: () => Promise<Result>): Promise<Result> => {
    await using _lock = await lockFolder(join(dataDir, "postgres-lock"))
    return await work()
  }

  const opened = await exclusively(async () => {
    const home = await findHome(dataDir, logger)
    const cluster = new Cluster(home, await installPrograms(home), throwaway)
    await cluster.createIfMissing()
    return { cluster, attachment: await attach(cluster) }
  })

  const reviveIfLost = async (): Promise<void> => {
    try {
      await opened.attachment.client.query("")
    } catch {
      logger.warn("The embedded PostgreSQL has stopped. Starting it again.")
      opened.attachment = await exclusively(() => attach(opened.cluster))
    }
  }

  const disposer = new Disposer()
  disposer.defer(() => exclusively(() => detach(opened.attachment, opened.cluster)))
  disposer.use(repeat(WATCH_MILLISECONDS, reviveIfLost, (err) => logger.error({ err }, "PostgreSQL did not start")))
  return { url: opened.attachment.url, [Symbol.asyncDispose]: () => disposer[Symbol.asyncDispose]() }
}
