import { z } from "zod"

export type JsonSchema = z.core.JSONSchema.JSONSchema

const LOCAL_REFERENCE = "#/$defs/"

function correct({ zodSchema, jsonSchema }: { zodSchema: unknown; jsonSchema: JsonSchema }): void {
  if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum
  if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum
  if (!(zodSchema instanceof z.ZodObject) || !jsonSchema.properties) return
  // zod takes a preprocessed field, such as a time, to be optional.
  const required = Object.entries<z.ZodType>(zodSchema.shape)
    .filter(([name, field]) => jsonSchema.required?.includes(name) === true || !field.safeParse(undefined).success)
    .map(([name]) => name)
  if (required.length > 0) jsonSchema.required = required
}

/** The named schemas of a document. A zod schema with `.meta({ id })` becomes one. */
export class Components {
  readonly schemas: Record<string, JsonSchema> = {}

  /** Describes what travels on the wire. `owner` names the parts that have no name, or whose name is taken. */
  describe(schema: z.ZodType, owner: string): JsonSchema {
    // Wrapped, so that a named or recursive schema is a definition even at the top.
    const { properties, $defs = {} } = z.toJSONSchema(z.object({ schema }), {
      io: "input",
      unrepresentable: "any",
      override: correct,
    })
    const names = new Map(Object.keys($defs).map((id) => [id, id.replace(/^__schema0?/, `${owner}Part`)]))
    const relink = (part: unknown): JsonSchema =>
      JSON.parse(JSON.stringify(part), (key, value: unknown) => {
        if (key !== "$ref" || typeof value !== "string") return value
        return `#/components/schemas/${names.get(value.slice(LOCAL_REFERENCE.length)) ?? ""}`
      }) as JsonSchema

    for (const [id, name] of names) {
      const taken = this.schemas[name]
      if (taken && JSON.stringify(taken) !== JSON.stringify(relink($defs[id]))) names.set(id, owner + name)
    }
    for (const [id, name] of names) this.schemas[name] = relink($defs[id])
    return relink(properties?.schema)
  }

  resolve(schema: JsonSchema): JsonSchema {
    return this.schemas[schema.$ref?.split("/").at(-1) ?? ""] ?? schema
  }
}
