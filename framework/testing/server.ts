import { resolve } from "node:path"
import { startEmbeddedPostgres } from "../embedded-postgres/index.js"
import { createLogger } from "../logger.js"

export interface TestServer extends AsyncDisposable {
  url: string
}

/** Where test databases are made. It is never `DATABASE_URL`, which may be a server that matters. */
export async function openTestServer(): Promise<TestServer> {
  const url = process.env.TEST_DATABASE_URL
  if (url) return { url, [Symbol.asyncDispose]: () => Promise.resolve() }
  return startEmbeddedPostgres({ dataDir: resolve(".medusa-like/test"), logger: createLogger("warn"), throwaway: true })
}
