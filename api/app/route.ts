import { randomBytes } from "node:crypto"
import { defineRoute } from "../../framework/http/index.js"
import { builtFiles } from "./built-files.js"

export const GET = defineRoute({
  summary: "Open the dashboard",
  permission: "public",
  produces: "text/html",
  async handle({ req, res }) {
    const nonce = randomBytes(16).toString("base64")
    // A host app may mount the router under a path with parameters, which the caller then spells.
    const root = req.baseUrl.replace(/[^\w/%.~@:+-]|(?<=\/)\//gu, encodeURIComponent)
    const page = (await builtFiles()).page
      .replaceAll("./assets/", `${root}/app/assets/`)
      .replaceAll("__API_ROOT__", root)
      .replaceAll("__NONCE__", nonce)
    // Only styles get the nonce: the component library writes its theme into a style element.
    const policy = `${String(res.getHeader("Content-Security-Policy"))};style-src 'self' 'nonce-${nonce}'`
    res.setHeader("Content-Security-Policy", policy).setHeader("Cache-Control", "no-store").type("html").end(page)
  },
})
