import type { ICachingProviderService } from "../../../framework/caching/caching.js"
import type { Provider } from "./provider.js"

const PATIENCE_MILLISECONDS = 2000

async function inTime<Result>(work: Promise<Result>): Promise<Result> {
  let timer: NodeJS.Timeout | undefined
  const late = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(() => setImmediate(reject, new Error("The provider does not answer.")), PATIENCE_MILLISECONDS)
  })
  return Promise.race([work, late]).finally(() => clearTimeout(timer))
}

/** A project's own provider is given only what the public contract names, and is not waited for without end. */
export function adoptProvider(own: ICachingProviderService): Provider {
  return {
    // It cannot say which tags an entry has, so all of them are in doubt.
    get: ({ key, tags, distrusts }) => (distrusts ? Promise.resolve(null) : inTime(own.get({ key, tags }))),
    set: ({ key, data, ttl, tags, options }) => inTime(own.set({ key, data, ttl, tags, options })),
    clear: ({ key, tags, options }) => inTime(own.clear({ key, tags, options })),
  }
}
