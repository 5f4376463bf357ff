import type { SchemaChange } from "./schema-change.js"

/** Names decide the order, so the name for this time goes behind the last one if it would not sort after it. */
export function nextMigrationName(existing: string[], now: Date): string {
  const name = `Migration${now.toISOString().replace(/\D/g, "").slice(0, 14)}`
  const last = existing.toSorted().at(-1) ?? ""
  if (name > last) return name
  const stamp = /^Migration(\d{14})/.exec(last)?.[1]
  return stamp === undefined ? `${last}_${name}` : `Migration${Number(stamp) + 1}`
}

const escaped = (sql: string): string => sql.replace(/[`\\]|\$\{/g, "\\$&").replaceAll("\r", "\\r")

export function migrationSource(name: string, change: SchemaChange, importFrom: string, isTypeScript: boolean): string {
  const method = (direction: "up" | "down"): string[] => [
    isTypeScript ? `  override ${direction}(): void {` : `  ${direction}() {`,
    ...change[direction].map((sql) => `    this.addSql(\`${escaped(sql)}\`)`),
    "  }",
  ]
  const header = [
    `import { Migration } from "${importFrom}"`,
    "",
    `export class ${name.replace(/^\d|\W/g, "_")} extends Migration {`,
  ]
  return [...header, ...method("up"), "", ...method("down"), "}", ""].join("\n")
}
