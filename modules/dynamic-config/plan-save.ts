import { itemsOf } from "./check-save.js"
import { usableValues, type Values } from "./effective-values.js"
import { itemsAround } from "./flat-key.js"
import type { ConfigSchema } from "./schema/compile-schema.js"

interface StoredValue {
  id: string
  key: string
  value: string
}

export interface SavePlan {
  creates: Omit<StoredValue, "id">[]
  updates: Omit<StoredValue, "key">[]
  deletes: string[]
}

/** The fewest writes that make `values` all that is saved, as far as this schema can see. */
export function planSave(schema: ConfigSchema, stored: readonly StoredValue[], values: Values): SavePlan {
  const plan: SavePlan = { creates: [], updates: [], deletes: [] }
  const storedByKey = new Map(stored.map((row) => [row.key, row]))
  for (const [key, given] of values) {
    const [row, value] = [storedByKey.get(key), JSON.stringify(given)]
    if (!row) plan.creates.push({ key, value })
    else if (row.value !== value) plan.updates.push({ id: row.id, value })
  }

  // What only another release understands is kept, unless the list item that it belongs to is being removed.
  const seen = usableValues(schema, stored)
  const [oldItems, newItems] = [itemsOf(seen.keys()), itemsOf(values.keys())]
  const losesItsItem = (key: string): boolean =>
    itemsAround(key).some(({ item }) => oldItems.has(item) && !newItems.has(item))
  for (const { id, key } of stored) if (!values.has(key) && (seen.has(key) || losesItsItem(key))) plan.deletes.push(id)
  return plan
}
