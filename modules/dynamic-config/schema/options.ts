import { z } from "zod"
import { parseKey } from "../flat-key.js"
import { FIELD_TYPES, type FieldType } from "../snapshot.js"

export interface FieldInput {
  id?: string
  /** Takes the place of the key made from the ids. Inside a list it is relative to its parent. */
  key?: string
  title?: string
  description?: string
  helper?: string
  type?: FieldType
  required?: boolean
  defaultValue?: unknown
  default_value?: unknown
  value?: unknown
  itemType?: FieldType
  children?: FieldInput[]
}

/** A group has a `structure`. An entry without one is a single field, in a group of its own. */
export interface ConfigInput extends FieldInput {
  active?: boolean
  private?: boolean
  structure?: FieldInput[]
}

export interface DynamicConfigOptions {
  configs?: ConfigInput[] | Record<string, ConfigInput>
}

const name = z
  .string()
  .refine(
    (text) => parseKey(text)?.every((segment) => typeof segment === "string"),
    "expected names joined by dots, without brackets, and none of them __proto__, constructor or prototype",
  )

const fieldShape = {
  id: name.optional(),
  key: name.optional(),
  title: z.string().optional(),
  description: z.string().optional(),
  helper: z.string().optional(),
  type: z.enum(FIELD_TYPES).optional(),
  required: z.boolean().optional(),
  defaultValue: z.unknown().optional(),
  default_value: z.unknown().optional(),
  value: z.unknown().optional(),
  itemType: z.enum(FIELD_TYPES).optional(),
  children: z.array(z.lazy(() => Field)).optional(),
}

const Field: z.ZodType<FieldInput> = z.strictObject(fieldShape)

const Config = z.strictObject({
  ...fieldShape,
  active: z.boolean().optional(),
  private: z.boolean().optional(),
  structure: z.array(Field).optional(),
})

export const Options = z.strictObject({
  configs: z
    .union([z.array(Config), z.record(name, Config)])
    .transform((given) => (Array.isArray(given) ? given : Object.entries(given).map(([id, rest]) => ({ id, ...rest }))))
    .default([]),
})
