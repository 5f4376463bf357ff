import { extname } from "node:path"
import { defineRoute, z } from "../../../../framework/http/index.js"
import { MedusaError } from "../../../../framework/index.js"
import { builtFiles } from "../../built-files.js"

export const GET = defineRoute({
  summary: "Get a script, style sheet or font of the dashboard",
  permission: "public",
  params: z.object({ file: z.string() }),
  produces: "application/octet-stream",
  async handle({ params, req, res }) {
    const asset = (await builtFiles()).assets.get(params.file)
    if (!asset) throw new MedusaError("not_found", "The dashboard has no such file. Reload the page.")
    const takesGzip = req.acceptsEncodings("gzip") !== false
    if (takesGzip) res.setHeader("Content-Encoding", "gzip")
    // A file's name carries the hash of its content.
    res.setHeader("Cache-Control", "public, max-age=31536000, immutable").vary("Accept-Encoding")
    res.type(extname(params.file)).end(takesGzip ? asset.gzipped : asset.plain)
  },
})
