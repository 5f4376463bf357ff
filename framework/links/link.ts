import { sqlErrorOf } from "../database/sql-errors.js"
import { invalidData, MedusaError } from "../errors.js"
import { quote } from "../models/names.js"
import type { Catalog } from "../project/catalog.js"
import type { RecordKey, RecordStore } from "../records/record-store.js"
import { checkValue, listOf } from "../records/values.js"
import { lockRecords } from "../records/write.js"
import type { LinkDefinition, LinkSide } from "./define-link.js"

/** `{ blog: { post_id: "post_1" }, promotion: { promotion_id: "promo_1" } }` */
export type LinkInput = Record<string, Record<string, RecordKey>>

export interface Link {
  /** Linking what is already linked does nothing. A record that does not exist is refused. */
  create(links: LinkInput | readonly LinkInput[]): Promise<void>
  dismiss(links: LinkInput | readonly LinkInput[]): Promise<void>
}

export function createLinkService(store: RecordStore, catalog: Catalog, definitions: readonly LinkDefinition[]): Link {
  const { database, changeFeed } = store
  const keyOf = (link: LinkInput, side: LinkSide): RecordKey | undefined => link[side.module]?.[side.column]
  const keysOf = (links: LinkInput[], side: LinkSide): RecordKey[] =>
    links.map((link) => checkValue(catalog.entityOf(side.model).primaryKey, keyOf(link, side)) as RecordKey)

  /** Runs `change` once for each link table that the input names. */
  function forEachTable(
    given: LinkInput | readonly LinkInput[],
    change: (definition: LinkDefinition, links: LinkInput[]) => Promise<void>,
  ): Promise<void> {
    return database.transaction(async () => {
      const groups = new Map<LinkDefinition, LinkInput[]>()
      for (const link of listOf(given)) {
        const definition = definitions.find(({ sides }) => sides.every((side) => keyOf(link, side) !== undefined))
        if (!definition) throw invalidData(`No link in links/ joins ${JSON.stringify(link)}.`)
        const extra = Object.keys(link).find((key) => definition.sides.every(({ module }) => module !== key))
        if (extra !== undefined)
          throw invalidData(`A link holds its two ids and cannot store ${JSON.stringify(extra)}.`)
        const group = groups.get(definition) ?? []
        group.push(link)
        groups.set(definition, group)
      }
      for (const [definition, links] of groups) {
        await change(definition, links)
        await changeFeed.publish(definition.table, null)
      }
    })
  }

  async function run(
    { table, sides }: LinkDefinition,
    links: LinkInput[],
    statement: (parts: SqlParts) => string,
  ): Promise<void> {
    const columns = sides.map((side) => quote(side.column)).join(", ")
    const rows = links.map((link) => Object.fromEntries(sides.map((side) => [side.column, keyOf(link, side)])))
    const given = `select distinct ${columns} from json_populate_recordset(null::${quote(table)}, $1)`
    await database.query(statement({ table: quote(table), columns, given }), [JSON.stringify(rows)])
  }

  return {
    create: (given) =>
      forEachTable(given, async (definition, links) => {
        // Held until the commit, so that neither record is deleted without seeing the new link.
        for (const side of definition.sides)
          await lockRecords(store, catalog.entityOf(side.model), keysOf(links, side), "share")
        await run(definition, links, insertion).catch((cause: unknown) => {
          if (sqlErrorOf(cause)?.code !== "23505") throw cause
          const message = `${definition.table} allows one link for this record, and it has one. Dismiss that first.`
          throw new MedusaError("invalid_data", message, "duplicate", { cause })
        })
      }),
    dismiss: (given) =>
      forEachTable(given, async (definition, links) => {
        for (const side of definition.sides) keysOf(links, side)
        await run(definition, links, removal)
      }),
  }
}

interface SqlParts {
  table: string
  columns: string
  given: string
}

function insertion({ table, columns, given }: SqlParts): string {
  return `insert into ${table} (${columns}) ${given} on conflict (${columns}) do update set deleted_at = null`
}

function removal({ table, columns, given }: SqlParts): string {
  return `delete from ${table} where (${columns}) in (${given})`
}
