import type { z } from "zod"
import type { MedusaContainer } from "../container/container.js"
import type { Actor, Permission } from "./actor.js"
import type { MedusaRequest, MedusaResponse } from "./request.js"

/**
 * Who may call a route: holders of a permission; `"authenticated"` for any valid credentials (under `/store`, a
 * publishable key); or `"public"`, which is refused under `/admin` and `/store`.
 */
export type Access = Permission | "authenticated" | "public"

type Parsed<Schema, Otherwise> = Schema extends z.ZodType ? z.output<Schema> : Otherwise

export interface RouteContext<Params = Record<string, string>, Query = unknown, Body = unknown, Caller = Actor> {
  params: Params
  query: Query
  body: Body
  actor: Caller
  scope: MedusaContainer
  req: MedusaRequest
  res: MedusaResponse
}

export interface RouteOptions<Who extends Access, Params, Query, Body, Response> {
  summary?: string
  description?: string
  permission: Who
  params?: Params
  /** Left out, a guarded route refuses every query parameter. */
  query?: Query
  /** Left out, the route refuses every body field. */
  body?: Body
  /** The media type of a body that the handler reads from `req` itself, such as `text/csv`. */
  consumes?: string
  /** Types the handler and documents the route. It is not checked at run time. */
  response?: Response
  /** The media type of an answer that the handler writes to `res` itself. */
  produces?: string
  handle(
    context: RouteContext<
      Parsed<Params, Record<string, string>>,
      Parsed<Query, undefined>,
      Parsed<Body, undefined>,
      Who extends "public" ? undefined : Actor
    >,
  ): NoInfer<Promise<Parsed<Response, unknown>> | Parsed<Response, unknown>>
}

type Schema = z.ZodType | undefined

export interface RouteDefinition extends Omit<RouteOptions<Access, Schema, Schema, Schema, Schema>, "handle"> {
  handle(context: RouteContext<unknown, unknown, unknown, Actor | undefined>): unknown
}

/** Validation, types, the guard and the API docs all follow from this one declaration. */
export function defineRoute<
  Who extends Access,
  Params extends Schema = undefined,
  Query extends Schema = undefined,
  Body extends Schema = undefined,
  Response extends Schema = undefined,
>(options: RouteOptions<Who, Params, Query, Body, Response>): RouteDefinition {
  return options
}
