import { createHash } from "node:crypto"
import { readFileSync } from "node:fs"
import { relative } from "node:path"
import { migrateSite } from "../app/migrate-site.js"
import type { Site } from "../app/site.js"
import { shapeOf } from "../migrator/link-tables.js"
import { setsOf } from "../migrator/project-sets.js"
import { listSourceFiles } from "../project/import-file.js"
import type { Project } from "../project/load-project.js"
import type { Template } from "./databases.js"

function fingerprintOf(project: Project): string {
  const { migrations, scripts } = setsOf(project)
  const hash = createHash("sha256")
  for (const { name, directory } of [...migrations, ...scripts]) {
    for (const file of listSourceFiles(directory)) {
      hash.update(`${name}/${relative(directory, file)}\0`).update(readFileSync(file))
    }
  }
  for (const link of project.links) hash.update(shapeOf(link))
  return hash.digest("hex")
}

/** A database with the project's migrations and scripts applied. */
export function migratedTemplate(project: Project, siteOn: (databaseUrl: string) => Site): Template {
  return {
    fingerprint: fingerprintOf(project),
    async fill(url) {
      await migrateSite(siteOn(url))
    },
  }
}
