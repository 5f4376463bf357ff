import type { NextFunction, Request, Response } from "express"
import type { MedusaContainer } from "../container/container.js"
import type { Actor } from "./actor.js"

export interface MedusaRequest<Body = unknown> extends Request<Record<string, string>, unknown, Body> {
  /** A container for this request alone, disposed when the response ends. */
  scope: MedusaContainer
  requestId: string
  actor?: Actor
  /** What a `defineRoute`'s schemas made of the body and the query string. */
  validatedBody: Body
  validatedQuery: Record<string, unknown>
}

export interface AuthenticatedMedusaRequest<Body = unknown> extends MedusaRequest<Body> {
  actor: Actor
  auth_context: { actor_id: string; actor_type: Actor["type"] }
}

export type MedusaResponse<Body = unknown> = Response<Body>
export type MedusaNextFunction = NextFunction
