import type { Request, RequestHandler } from "express"
import { z } from "zod"
import type { MedusaContainer } from "../container/container.js"
import { invalidData, MedusaError } from "../errors.js"
import type { Project } from "../project/load-project.js"
import { inRequestSpan } from "../telemetry/request-span.js"
import { validate } from "../validate.js"
import type { Actor, Permission } from "./actor.js"
import { sendError, sendJson } from "./answers.js"
import { middlewareFinder, type Middleware, type MiddlewareFinder } from "./define-middlewares.js"
import { admit, missingPermission } from "./guards.js"
import { headerSetter, type HeaderSetter } from "./headers.js"
import type { Api } from "./load-routes.js"
import { requestOpener, type RequestOpener } from "./open-request.js"
import { parseQueryString, readJsonBody, refuseUnstorable, segmentsOfUrl } from "./request-input.js"
import type { MedusaRequest, MedusaResponse } from "./request.js"
import { areaOf, type Area, type RouteMatch } from "./route-table.js"

const NOTHING = z.strictObject({}).transform(() => undefined)
const WORKER_ROUTES = new Set(["/health", "/ready", "/admin/metrics"])

/** Takes a request through every stage, always in the same order. */
export class Pipeline {
  readonly #open: RequestOpener
  /** What a host app's own routes ask for. Roles can grant these too. */
  readonly hostPermissions = new Set<Permission>()
  readonly #isWorker: boolean
  readonly #setHeaders: HeaderSetter
  readonly #middlewaresFor: MiddlewareFinder

  constructor(
    readonly api: Api,
    readonly root: MedusaContainer,
    readonly project: Project,
  ) {
    this.#open = requestOpener(root)
    this.#isWorker = root.resolve("configModule").workerMode === "worker"
    this.#setHeaders = headerSetter(project.config.http)
    this.#middlewaresFor = middlewareFinder(api.middlewares)
  }

  /** Serves the declared routes, and passes any other request on untouched, for a host app to serve. */
  readonly routes: RequestHandler = (request, res, next) => {
    const segments = segmentsOfUrl(request.url)
    const isPreflight = request.method === "OPTIONS" && segments && areaOf(segments) && request.headers.origin
    const method = (isPreflight ? request.headers["access-control-request-method"] : undefined) ?? request.method
    const match = segments && this.api.table.match(method, segments)
    if (!match) next()
    else
      this.#answer(request, res, areaOf(segments), match.route.pattern, (req, area) =>
        this.#serve(req, res, area, match),
      )
  }

  /** Ends a request that matched no route. Under `/admin` and `/store`, only a known caller learns that. */
  readonly fallback: RequestHandler = (request, res) => {
    const segments = segmentsOfUrl(request.url)
    this.#answer(request, res, segments && areaOf(segments), undefined, async (req, area) => {
      if (!segments) throw invalidData("The path has a % that does not begin a valid escape.")
      const actor = area === "admin" || area === "store" ? await admit(this.api.guards[area], req, res) : undefined
      const mayPass = area !== "admin" || actor?.can("*:*")
      if (mayPass && !(await passesAll(this.#middlewaresFor(req.method, `/${segments.join("/")}`), req, res))) return
      // Not a route, which would take "/" from a project or a host app.
      if (req.method === "GET" && segments.length === 0) res.redirect("/app")
      else throw new MedusaError("not_found", `No route has this path and the method ${req.method}. See /docs for all.`)
    })
  }

  /** Middleware for a host app's own routes. A refusal is answered like one of the suite's. */
  guard(area: "admin" | "store", check?: (actor: Actor) => void): RequestHandler {
    return (request, res, next) => {
      const req = this.#open(request, res)
      const admitted =
        req.actor && (req.actor.type === "publishable_key") === (area === "store") ? req.actor : undefined
      Promise.resolve(admitted ?? admit(this.api.guards[area], req, res))
        .then(check)
        .then(
          () => next(),
          (error: unknown) => this.#fail(req, res, error),
        )
    }
  }

  #answer(
    request: Request,
    res: MedusaResponse,
    area: Area | undefined,
    pattern: string | undefined,
    serve: (req: MedusaRequest, area: Area | undefined) => Promise<void>,
  ): void {
    const req = this.#open(request, res, pattern)
    void inRequestSpan(req, res, pattern, async () => {
      try {
        this.#setHeaders(req, res, area)
        if (!res.writableEnded) await serve(req, area)
      } catch (error) {
        this.#fail(req, res, error)
      }
    })
  }

  #fail({ requestId }: MedusaRequest, res: MedusaResponse, error: unknown): void {
    sendError(res, error, {
      logger: this.root.resolve("logger"),
      requestId,
      disabledModules: this.project.disabledModules,
    })
  }

  async #serve(req: MedusaRequest, res: MedusaResponse, area: Area | undefined, match: RouteMatch): Promise<void> {
    const { method, pattern, permission, definition, isPlain } = match.route
    if (this.#isWorker && !WORKER_ROUTES.has(pattern)) {
      throw new MedusaError("not_found", `This is a worker. It serves only ${[...WORKER_ROUTES].join(", ")}.`)
    }
    req.params = match.params

    const guard = this.api.guards[area === "store" ? "store" : "admin"]
    const actor = permission === "public" ? undefined : await admit(guard, req, res)
    if (permission !== "public" && permission !== "authenticated" && !actor?.canCall({ method, pattern, permission })) {
      throw missingPermission(permission)
    }

    if (definition.consumes === undefined) await readJsonBody(req, res, !isPlain)
    refuseUnstorable(match.params)
    const queryStart = req.url.indexOf("?")
    const givenQuery = parseQueryString(queryStart < 0 ? null : req.url.slice(queryStart + 1))
    const params = definition.params ? validate(definition.params, match.params, "path") : match.params
    const querySchema = definition.query ?? (isPlain || !actor ? undefined : NOTHING)
    const query = querySchema && validate(querySchema, givenQuery, "query")
    const readsOwnBody = isPlain || definition.consumes !== undefined
    req.validatedQuery = (query ?? givenQuery) as Record<string, unknown>
    req.validatedBody = readsOwnBody ? req.body : validate(definition.body ?? NOTHING, req.body ?? {}, "body")

    const middlewares = this.#middlewaresFor(method, match.path)
    if (middlewares.length > 0 && !(await passesAll(middlewares, req, res))) return

    const answer = await definition.handle({
      params,
      query,
      body: req.validatedBody,
      actor,
      scope: req.scope,
      req,
      res,
    })
    if (!isPlain && definition.produces === undefined && !res.headersSent) sendJson(res, answer ?? {})
  }
}

/** False when one of them answered the request itself. */
async function passesAll(middlewares: Middleware[], req: MedusaRequest, res: MedusaResponse): Promise<boolean> {
  for (const middleware of middlewares) {
    const passed = await new Promise<boolean>((resolve, reject) => {
      const answered = (): void => resolve(false)
      const next = (error?: unknown): void => {
        res.off("close", answered)
        if (error) reject(error instanceof Error ? error : new Error("A middleware failed", { cause: error }))
        else resolve(true)
      }
      res.once("close", answered)
      Promise.resolve(middleware(req, res, next)).catch(reject)
    })
    if (!passed) return false
  }
  return true
}
