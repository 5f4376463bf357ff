import type { z } from "zod"
import { pascalCase } from "../../models/names.js"
import { areaOf, segmentsOfPattern, type DeclaredRoute } from "../route-table.js"
import type { Components, JsonSchema } from "./components.js"

const JSON_TYPE = "application/json"

function nameOf({ method, pattern }: DeclaredRoute): string {
  const words = segmentsOfPattern(pattern).map((segment) => segment.replace(":", "by_").replace(/\W/g, "_"))
  return pascalCase([method.toLowerCase(), ...words].join("_"))
}

function securityOf({ pattern, permission }: DeclaredRoute): Record<string, []>[] {
  if (permission === "public") return []
  const area = areaOf(segmentsOfPattern(pattern))
  if (area === "store") return [{ publishable_key: [] }]
  return area === "auth" ? [{ token: [] }, { session: [] }] : [{ token: [] }, { secret_key: [] }, { session: [] }]
}

function parametersOf(
  route: DeclaredRoute,
  fieldsOf: (schema: z.ZodType | undefined, part: string) => JsonSchema,
): object[] {
  const params = fieldsOf(route.definition.params, "Path")
  const inPath = segmentsOfPattern(route.pattern)
    .filter((segment) => segment.startsWith(":"))
    .map((segment) => segment.replace(/^:|\+$/g, ""))
    .map((name) => ({ name, in: "path", required: true, schema: params.properties?.[name] ?? { type: "string" } }))

  const query = fieldsOf(route.definition.query, "Query")
  const inQuery = Object.entries(query.properties ?? {}).map(([name, given]) => {
    const { description, ...schema } = given as JsonSchema
    // Operators and nested filters are written with brackets: created_at[$gt]=…
    const hasBrackets = schema.type === "object" || schema.$ref !== undefined
    // Without an empty example, the docs page fills the filter with made-up values and sends them.
    const brackets = { style: "deepObject", explode: true, example: name.startsWith("$") ? [] : {} }
    const required = query.required?.includes(name)
    return { name, in: "query", required, description, schema, ...(hasBrackets && brackets) }
  })
  return [...inPath, ...inQuery]
}

function refusalsOf({ pattern, permission }: DeclaredRoute): Record<string, object> {
  const statuses = [
    400,
    ...(permission === "public" ? [] : [401, 403, 429]),
    ...(pattern.includes(":") ? [404] : []),
    "default",
  ]
  return Object.fromEntries(statuses.map((status) => [status, { $ref: `#/components/responses/error_${status}` }]))
}

export function operationOf(route: DeclaredRoute, components: Components): object {
  const { pattern, permission, definition } = route
  const { summary, description, body, consumes, response, produces } = definition
  const name = nameOf(route)
  const describe = (schema: z.ZodType | undefined, part: string): JsonSchema =>
    schema ? components.describe(schema, name + part) : {}
  const fieldsOf: typeof describe = (schema, part) => components.resolve(describe(schema, part))
  const contentOf = (rawType: string | undefined, schema: z.ZodType | undefined, part: string): object =>
    rawType ? { [rawType]: { schema: { type: "string" } } } : { [JSON_TYPE]: { schema: describe(schema, part) } }

  const [first = "", second] = segmentsOfPattern(pattern)
  const needs = permission.includes(":") ? `Needs the permission \`${permission}\`.` : undefined
  const isBodyRequired = consumes !== undefined || fieldsOf(body, "Body").required !== undefined
  return {
    operationId: name,
    tags: [first === "admin" ? (second ?? first) : areaOf([first]) ? first : "service"],
    summary,
    description: [description, needs].filter(Boolean).join("\n\n") || undefined,
    "x-permission": permission,
    security: securityOf(route),
    parameters: parametersOf(route, fieldsOf),
    requestBody: (body ?? consumes) && { required: isBodyRequired, content: contentOf(consumes, body, "Body") },
    responses: {
      200: { description: "Success", content: contentOf(produces, response, "Answer") },
      ...refusalsOf(route),
    },
  }
}
