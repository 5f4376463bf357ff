import { unique } from "../support/checkout.js"

const TEXTS_BY_FORMAT = { "date-time": () => "2099-01-01T00:00:00.000Z", email: () => `${unique()}@example.com` }

/** The smallest value that fits a JSON Schema of the OpenAPI document: of an object, the required fields. */
export function sampleOf(schema, document, name = "") {
  if (schema.$ref) return sampleOf(document.components.schemas[schema.$ref.split("/").at(-1)], document, name)
  const [alternative] = schema.anyOf ?? schema.oneOf ?? []
  if (alternative) return sampleOf(alternative, document, name)
  if (schema.enum || "const" in schema) return schema.const ?? schema.enum[0]
  switch ([schema.type].flat()[0]) {
    case "object":
      return Object.fromEntries(
        (schema.required ?? []).map((key) => [key, sampleOf(schema.properties[key], document, key)]),
      )
    case "array":
      return Array.from({ length: schema.minItems ?? 0 }, () => sampleOf(schema.items, document, name))
    case "integer":
    case "number":
      return Math.max(schema.minimum ?? 1, 1)
    case "boolean":
      return false
    default:
      return name === "currency_code" ? "usd" : (TEXTS_BY_FORMAT[schema.format] ?? unique)()
  }
}
