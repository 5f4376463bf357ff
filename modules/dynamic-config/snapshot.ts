import { z } from "zod"

export const FIELD_TYPES = ["short-text", "long-text", "number", "boolean", "file", "object", "array"] as const
export type FieldType = (typeof FIELD_TYPES)[number]

const Scalar = z.union([z.string(), z.number(), z.boolean()])
export type Scalar = z.output<typeof Scalar>

export const ConfigValueMap = z
  .record(z.string(), z.union([Scalar, z.array(z.never())]))
  .describe("Values by flat key, such as `home.rules[0].level`. `[]` under the key of a list means that it is empty.")
export type ConfigValueMap = z.output<typeof ConfigValueMap>

export interface ConfigField {
  id: string
  key: string
  title: string
  description: string | null
  helper: string | null
  type: FieldType
  required: boolean
  default_value: Scalar | null
  children: ConfigField[]
  item: ConfigField | null
}

const ConfigField: z.ZodType<ConfigField> = z
  .object({
    id: z.string(),
    key: z.string().describe("The flat key. Inside a list it has `[]` in place of each index."),
    title: z.string(),
    description: z.string().nullable(),
    helper: z.string().nullable(),
    type: z.enum(FIELD_TYPES),
    required: z.boolean(),
    default_value: Scalar.nullable().describe("Null for an object or a list."),
    children: z.array(z.lazy(() => ConfigField)).describe("The fields of an object."),
    item: z
      .lazy(() => ConfigField)
      .nullable()
      .describe("What each item of a list is."),
  })
  .meta({ id: "ConfigField" })

const ConfigGroup = z.object({
  id: z.string(),
  title: z.string(),
  description: z.string().nullable(),
  active: z.boolean(),
  private: z.boolean(),
  fields: z.array(ConfigField),
})
export type ConfigGroup = z.output<typeof ConfigGroup>

export const DynamicConfigSnapshot = z.object({ groups: z.array(ConfigGroup), values: ConfigValueMap })
export type DynamicConfigSnapshot = z.output<typeof DynamicConfigSnapshot>
