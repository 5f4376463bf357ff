import { readFileSync } from "node:fs"
import { join } from "node:path"
import { z } from "zod"
import { MedusaError } from "../../errors.js"
import { SUITE } from "../../project/sources.js"
import type { DeclaredRoute } from "../route-table.js"
import { Components } from "./components.js"
import { operationOf } from "./operation.js"

const ErrorBody = z
  .looseObject({
    type: z.enum([...new Set(Object.values(MedusaError.Types))]),
    message: z.string(),
    code: z.string().optional().describe("Present where a client would branch on it"),
  })
  .meta({ id: "Error" })

const REFUSALS = {
  400: "The input is wrong (`invalid_data`), or the change is not allowed (`not_allowed`)",
  401: "Credentials are missing or bad",
  403: "A permission is missing",
  404: "There is no such record",
  429: "Past a rate limit; see `Retry-After`",
  default: "A conflict (409), a body that is too large (413), a fault (500), or the database is down (503)",
}

const SECURITY_SCHEMES = {
  token: { type: "http", scheme: "bearer", bearerFormat: "JWT", description: "From `POST /auth/user/emailpass`." },
  secret_key: { type: "http", scheme: "basic", description: "The `sk_…` token as the user name, with no password." },
  session: { type: "apiKey", in: "cookie", name: "connect.sid", description: "From `POST /auth/session`." },
  publishable_key: { type: "apiKey", in: "header", name: "x-publishable-api-key" },
}

const PAGES = /^\/(app|docs)(\/|$)/

/** An OpenAPI 3.1 document of the routes. It needs no database. */
export function openApiDocumentOf(routes: readonly DeclaredRoute[]): Record<string, unknown> {
  const manifest = readFileSync(join(SUITE.directory, "..", "package.json"), "utf8")
  const { name, version, description } = JSON.parse(manifest) as Record<string, string>
  const components = new Components()
  const content = { "application/json": { schema: components.describe(ErrorBody, "") } }
  const responses = Object.entries(REFUSALS).map(
    ([status, text]) => [`error_${status}`, { description: text, content }] as const,
  )

  const paths: Record<string, Record<string, object>> = {}
  for (const route of routes.toSorted((left, right) =>
    left.pattern < right.pattern ? -1 : Number(left.pattern > right.pattern),
  )) {
    if (PAGES.test(route.pattern)) continue
    const operations = (paths[route.pattern.replace(/:(\w+)\+?/g, "{$1}")] ??= {})
    operations[route.method.toLowerCase()] = operationOf(route, components)
  }
  return {
    openapi: "3.1.0",
    info: { title: name, version, description },
    // Relative to the document, so that it holds wherever the app is mounted.
    servers: [{ url: "." }],
    paths,
    components: {
      schemas: components.schemas,
      responses: Object.fromEntries(responses),
      securitySchemes: SECURITY_SCHEMES,
    },
  }
}
