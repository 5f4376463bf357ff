import cors from "cors"
import helmet from "helmet"
import type { ProjectConfig } from "../config/define-config.js"
import type { MedusaRequest, MedusaResponse } from "./request.js"
import type { Area } from "./route-table.js"

export type HeaderSetter = (req: MedusaRequest, res: MedusaResponse, area: Area | undefined) => void

const OWN_ORIGIN_ONLY = {
  defaultSrc: ["'self'"],
  imgSrc: ["'self'", "data:"],
  objectSrc: ["'none'"],
  baseUri: ["'none'"],
  formAction: ["'self'"],
  frameAncestors: ["'none'"],
}

/** Sets the security headers and the area's CORS headers. It answers an allowed preflight request itself. */
export function headerSetter(http: ProjectConfig["http"]): HeaderSetter {
  const secure = helmet({ contentSecurityPolicy: { useDefaults: false, directives: OWN_ORIGIN_ONLY } })
  const allow = (origins: (string | RegExp)[]): ReturnType<typeof cors> => {
    const isOpen = origins.includes("*")
    const exposedHeaders = ["Retry-After", "X-Request-Id"]
    return cors({ origin: isOpen ? "*" : origins, credentials: !isOpen, exposedHeaders, maxAge: 600 })
  }
  const corsByArea = { admin: allow(http.adminCors), store: allow(http.storeCors), auth: allow(http.authCors) }
  // Both libraries finish before they return.
  const goOn = (): void => undefined

  return (req, res, area) => {
    secure(req, res, goOn)
    if (area === undefined) return
    res.setHeader("Cache-Control", "no-store")
    if (req.headers.origin !== undefined) corsByArea[area](req, res, goOn)
  }
}
