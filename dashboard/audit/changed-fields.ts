export interface ChangedField {
  path: string
  before: string | null
  after: string | null
}

const NOISE = /(^|\.)(created_at|updated_at|deleted_at)$/

function leavesOf(value: unknown, path: string): [string, string][] {
  if (value === null || value === undefined) return []
  if (typeof value !== "object") return [[path, typeof value === "string" ? value : JSON.stringify(value)]]
  return Object.entries(value).flatMap(([name, part]) => leavesOf(part, path === "" ? name : `${path}.${name}`))
}

/** The single values that differ between two records, by dotted path. */
export function changedFields(before: unknown, after: unknown): ChangedField[] {
  const [old, fresh] = [new Map(leavesOf(before, "")), new Map(leavesOf(after, ""))]
  return [...new Set([...old.keys(), ...fresh.keys()])]
    .map((path) => ({ path, before: old.get(path) ?? null, after: fresh.get(path) ?? null }))
    .filter((field) => field.before !== field.after && !NOISE.test(field.path))
}
