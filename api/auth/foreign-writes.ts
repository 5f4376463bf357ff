import type { MedusaRequest } from "../../framework/http/index.js"
import { MedusaError } from "../../framework/index.js"

const READS = ["GET", "HEAD", "OPTIONS"]

/** A browser sends its cookie whichever page asks it to, so a write has to come from a page that is trusted. */
export function refuseForeignWrite(req: MedusaRequest): void {
  const { origin, "sec-fetch-site": site } = req.headers
  // The browser's own word holds even behind a proxy that rewrites the Host header.
  if (origin === undefined || READS.includes(req.method) || site === "same-origin") return
  if (URL.canParse(origin) && new URL(origin).host === req.host) return
  const { adminCors, authCors } = req.scope.resolve("configModule").http
  const trusted = /^\/auth\//i.test(req.path) ? [...adminCors, ...authCors] : adminCors
  if (trusted.some((entry) => (typeof entry === "string" ? entry === origin : origin.search(entry) >= 0))) return
  const message =
    "A page of another origin cannot write with the session cookie. List it in http.adminCors, or use a token."
  throw new MedusaError("forbidden", message, "foreign_origin")
}
