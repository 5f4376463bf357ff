import fc from "fast-check"
import { expect, test } from "vitest"
import { migrationSource, nextMigrationName } from "./migration-file.js"

const NOW = new Date("2026-07-02T10:59:30Z")

test("a migration is named for its time", () => {
  expect(nextMigrationName(["0001_init", "Migration20250101000000"], NOW)).toBe("Migration20260702105930")
})

test.each(["Migration20260702105930", "Migration20300101000000_late", "Migration202607021059_short", "create_tables"])(
  "a new migration sorts after %s",
  (existing) => {
    expect(nextMigrationName([existing], NOW) > existing).toBe(true)
  },
)

test("any SQL survives being written into a file", () => {
  const sql = fc.string({ unit: fc.constantFrom("`", "\\", "$", "{", "}", "\n", "\r", "'", "n") })
  fc.assert(
    fc.property(sql, (statement) => {
      const source = migrationSource("Change", { up: [statement], down: [] }, "base", false)
      const Change = new Function("Migration", source.replace(/^.*\n\nexport/, "return"))(Object)
      const added = []
      Change.prototype.up.call({ addSql: (text) => added.push(text) })
      expect(added).toEqual([statement])
    }),
    { seed: 1 },
  )
})
