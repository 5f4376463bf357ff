import { once } from "node:events"
import { createServer, IncomingMessage, ServerResponse, type Server } from "node:http"
import type { AddressInfo } from "node:net"
import express, { type Express } from "express"
import { messageOf, SetupError } from "../errors.js"
import type { Pipeline } from "./pipeline.js"
import { parseQueryString } from "./request-input.js"

export interface ListeningServer extends AsyncDisposable {
  url: string
  port: number
}

/** Longer than the 60 s after which load balancers close an idle connection, so that they close it first. */
const KEEP_ALIVE_MILLISECONDS = 65_000
const IDLE_CHECK_MILLISECONDS = 20

export function createExpressApp(pipeline: Pipeline): Express {
  const app = express().disable("x-powered-by").set("query parser", parseQueryString)
  // Left unset, a host app's own setting applies.
  const { trustProxy } = pipeline.project.config.http
  if (trustProxy !== false) app.set("trust proxy", trustProxy)
  return app.use(pipeline.routes)
}

export async function listen(pipeline: Pipeline, port: number, host: string): Promise<ListeningServer> {
  const server = serverFor(createExpressApp(pipeline).use(pipeline.fallback))
  await once(server.listen(port, host), "listening").catch((cause: unknown) => {
    const isTaken = (cause as NodeJS.ErrnoException).code === "EADDRINUSE"
    const problem = isTaken ? "another program is using it. Set PORT to a free one." : messageOf(cause)
    throw new SetupError(`Cannot listen on ${host}:${port}: ${problem}`, { cause })
  })
  const bound = (server.address() as AddressInfo).port
  let closing: Promise<void> | undefined
  return {
    port: bound,
    url: `http://${host.includes(":") ? `[${host}]` : host}:${bound}`,
    [Symbol.asyncDispose]: () => (closing ??= drain(server, pipeline.project.config.http.shutdownTimeoutSeconds)),
  }
}

/**
 * Express swaps the prototype of every request and response, which makes all later work on them slow.
 * When they are born with its prototypes, the swap changes nothing.
 */
function serverFor(app: Express): Server {
  class Request extends IncomingMessage {}
  class Response<Incoming extends IncomingMessage = IncomingMessage> extends ServerResponse<Incoming> {}
  app.request = Object.setPrototypeOf(Request.prototype, app.request) as Express["request"]
  app.response = Object.setPrototypeOf(Response.prototype, app.response) as Express["response"]
  const options = { IncomingMessage: Request, ServerResponse: Response, keepAliveTimeout: KEEP_ALIVE_MILLISECONDS }
  return createServer(options, app)
}

/** Takes no new connections, and lets requests in flight finish. */
async function drain(server: Server, timeoutSeconds: number): Promise<void> {
  server.prependListener("request", (_req, res) => res.setHeader("Connection", "close"))
  const closeIdle = setInterval(() => server.closeIdleConnections(), IDLE_CHECK_MILLISECONDS)
  const giveUp = setTimeout(() => server.closeAllConnections(), timeoutSeconds * 1000)
  await new Promise((resolve) => server.close(resolve))
  clearInterval(closeIdle)
  clearTimeout(giveUp)
}
