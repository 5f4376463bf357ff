import type { Entity } from "../../models/entity.js"
import { addPath, emptySelection, segmentsOf, type Selection } from "../../records/selection.js"
import type { Permission } from "../actor.js"

export interface FieldRules {
  /** The default answer. */
  fields: readonly string[]
  /** Relations outside the default answer that may be asked for, with the permission that each needs. */
  expand?: Readonly<Record<string, Permission>>
}

export interface ChosenFields {
  selection: Selection
  permissions: Permission[]
}

/** Applies a `fields` parameter. Only listed relations and top-level links can be reached, so depth is bounded. */
export function chooseFields(entity: Entity, rules: FieldRules, fields = ""): ChosenFields {
  // An unescaped + arrives as a space.
  const entries = fields.split(",").flatMap((entry) => (entry.trim() === "" ? [] : [entry.trimEnd()]))
  const isPlain = (entry: string): boolean => !/^[-+ *]|\.\*$/.test(entry)
  const selection = emptySelection(entity)
  if (!entries.some(isPlain)) for (const field of rules.fields) addPath(selection, segmentsOf(field))

  const gatesByPath = new Map<string, Permission>()
  for (const entry of entries.filter((entry) => !entry.startsWith("-"))) {
    const segments = segmentsOf(entry.replace(/^[+ ]+/, ""))
    const gates = gatesOn(entity, rules, segments)
    if (gates && addPath(selection, segments)) for (const [path, gate] of gates) gatesByPath.set(path, gate)
  }
  for (const entry of entries.filter((entry) => entry.startsWith("-")))
    removePath(selection, segmentsOf(entry.slice(1)))
  return { selection, permissions: [...new Set(gatesByPath.values())] }
}

export function isDefaultRelation({ fields }: FieldRules, path: string): boolean {
  return fields.some((field) => segmentsOf(field).join(".").startsWith(`${path}.`))
}

/** The permissions that the relations along a path need, or nothing if one of them is not on offer. */
function gatesOn(root: Entity, rules: FieldRules, segments: readonly string[]): [string, Permission][] | undefined {
  const gates: [string, Permission][] = []
  let entity = root
  for (const [depth, name] of segments.entries()) {
    const relation = entity.relations.get(name)
    if (!relation) break
    entity = relation.target
    const path = segments.slice(0, depth + 1).join(".")
    const listed = rules.expand && Object.hasOwn(rules.expand, path) ? rules.expand[path] : undefined
    if (listed) gates.push([path, listed])
    else if (isDefaultRelation(rules, path)) continue
    else if (depth === 0 && relation.join.kind === "link") gates.push([path, `${entity.name}:read`])
    else return undefined
  }
  return gates
}

function removePath(selection: Selection, [name = "", ...rest]: readonly string[]): void {
  const child = selection.relations.get(name)
  if (child && rest.length > 0 && rest[0] !== "*") removePath(child, rest)
  else selection.relations.delete(name)
  if (rest.length === 0 && name !== selection.entity.primaryKey.name) selection.columns.delete(name)
}
