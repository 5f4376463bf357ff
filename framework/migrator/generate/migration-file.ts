import type { SchemaChange } from "./schema-change.js"

/** Named for the time, unless that would sort before a migration that exists: names decide the order. */
export function nextMigrationName(existing: string[], now: Date): string {
  const stamps = existing.flatMap((name) => /^Migration(\d{12,14})/.exec(name)?.[1]?.padEnd(14, "9") ?? [])
  const stamp = Number(now.toISOString().replace(/\D/g, "").slice(0, 14))
  return `Migration${Math.max(stamp, ...stamps.map((earlier) => Number(earlier) + 1))}`
}

export function migrationSource(name: string, change: SchemaChange, importFrom: string, isTypeScript: boolean): string {
  const method = (direction: "up" | "down"): string[] => [
    isTypeScript ? `  override ${direction}(): void {` : `  ${direction}() {`,
    ...change[direction].map((sql) => `    this.addSql(\`${sql.replace(/[`\\]|\$\{/g, "\\$&")}\`)`),
    "  }",
  ]
  const header = [`import { Migration } from "${importFrom}"`, "", `export class ${name} extends Migration {`]
  return [...header, ...method("up"), "", ...method("down"), "}", ""].join("\n")
}
