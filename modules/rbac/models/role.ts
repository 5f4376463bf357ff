import { model } from "../../../framework/index.js"
import { Permission } from "./permission.js"

export const NAME_INDEXES = { withoutStore: "role_name_unique", inStore: "role_store_id_name_unique" }

export const Role = model
  .define("role", {
    id: model.id({ prefix: "role" }).primaryKey(),
    name: model.text().searchable(),
    description: model.text().searchable().nullable(),
    /** A label to filter by. It isolates no data. */
    store_id: model.text().nullable(),
    permissions: model.hasMany(() => Permission, { mappedBy: "role" }),
  })
  .indexes([
    { name: NAME_INDEXES.withoutStore, on: ["name"], unique: true, where: { store_id: null } },
    { name: NAME_INDEXES.inStore, on: ["store_id", "name"], unique: true },
  ])
  .cascades({ delete: ["permissions"] })
