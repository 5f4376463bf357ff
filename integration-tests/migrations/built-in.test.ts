import { expect, test } from "vitest"
import { migrateSite } from "../../dist/framework/app/migrate-site.js"
import { openSite } from "../../dist/framework/app/site.js"
import { schemaChange } from "../../dist/framework/migrator/generate/schema-change.js"
import { Migrator } from "../../dist/framework/migrator/migrator.js"
import { setsOf } from "../../dist/framework/migrator/project-sets.js"
import { emptyDatabase } from "../support/servers.js"
import { rowsOf, schemaOf } from "../support/sql.js"

const siteOn = (database) => openSite({ databaseUrl: database.url, logLevel: "silent" })

test("every built-in migration goes up, down to nothing, and up again to the same schema", async () => {
  await using database = await emptyDatabase()
  await using site = await siteOn(database)
  await migrateSite(site, { skipLinks: true })
  const migrated = await schemaOf(database.url)

  {
    await using migrator = await Migrator.open(database.url, site.logger)
    await migrator.down(setsOf(site.project).migrations.toReversed(), Infinity)
  }
  expect(await schemaOf(database.url)).toEqual([])

  await migrateSite(site, { skipLinks: true })
  expect(await schemaOf(database.url)).toEqual(migrated)
  expect(migrated).toContain("relation promotion")
})

test("the built-in migrations make every column, index and constraint that the models declare", async () => {
  await using migrated = await emptyDatabase()
  await using fromModels = await emptyDatabase()
  await using site = await siteOn(migrated)
  await migrateSite(site)

  for (const { entities } of site.project.modules) {
    const { up } = await schemaChange(entities, { tables: [] })
    await rowsOf(fromModels.url, up.join(";"))
  }

  const [actual, declared] = [await schemaOf(migrated.url), await schemaOf(fromModels.url)]
  expect(declared).toContain("relation promotion")
  expect(declared.filter((line) => !actual.includes(line))).toEqual([])
})
