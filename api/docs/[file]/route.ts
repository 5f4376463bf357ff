import { readFile } from "node:fs/promises"
import { defineRoute, z } from "../../../framework/http/index.js"
import { MedusaError } from "../../../framework/index.js"

const SWAGGER_FOLDER = new URL("../../../swagger-ui/", import.meta.url)
const SWAGGER_FILES = ["swagger-ui.css", "swagger-ui-bundle.js"]

/** A file of its own, because the content security policy allows no inline script. */
const START_SCRIPT = `SwaggerUIBundle({
  dom_id: "#docs",
  url: new URL("../openapi.json", document.currentScript.src).pathname,
  validatorUrl: null,
  deepLinking: true,
  filter: true,
  docExpansion: "none",
  defaultModelsExpandDepth: 0,
})
`

export const GET = defineRoute({
  summary: "Get a script or a style sheet of the docs page",
  permission: "public",
  params: z.object({ file: z.string() }),
  produces: "text/*",
  async handle({ params: { file }, res }) {
    if (file === "start.js") return res.type(file).send(START_SCRIPT)
    if (!SWAGGER_FILES.includes(file)) throw new MedusaError("not_found", "The docs page has no such file.")
    const bytes = await readFile(new URL(file, SWAGGER_FOLDER))
    return res.type(file).set("Cache-Control", "no-cache").send(bytes)
  },
})
