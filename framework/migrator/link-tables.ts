import { createHash } from "node:crypto"
import type pg from "pg"
import { messageOf, SetupError } from "../errors.js"
import type { LinkDefinition } from "../links/define-link.js"
import { linkTableStatements } from "../links/link-table.js"
import type { HistoryRow } from "./history.js"

/** A link has no migration file. Its history row names the shape that its table was last given. */
export function shapeOf(link: LinkDefinition): string {
  return createHash("sha256").update(linkTableStatements(link).join(";")).digest("hex").slice(0, 16)
}

export function pendingLinks(links: LinkDefinition[], history: HistoryRow[]): LinkDefinition[] {
  const isRecorded = (link: LinkDefinition): boolean =>
    history.some((row) => row.kind === "link" && row.set === link.table && row.name === shapeOf(link))
  return links.filter((link) => !isRecorded(link))
}

export async function updateLinkTable(client: pg.Client, link: LinkDefinition): Promise<void> {
  const table = client.escapeLiteral(link.table)
  try {
    // Statements that are sent together share a transaction.
    await client.query(`
      ${linkTableStatements(link).join(";")};
      delete from migration_history where kind = 'link' and set_name = ${table};
      insert into migration_history (kind, set_name, name) values ('link', ${table}, '${shapeOf(link)}')`)
  } catch (cause) {
    throw new SetupError(`The link table ${link.table} could not be updated: ${messageOf(cause)}`, { cause })
  }
}
