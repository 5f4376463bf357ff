import { z } from "zod"
import { model } from "../../../framework/index.js"
import { Role } from "./role.js"

export const Permission = model.define("permission", {
  id: model.id({ prefix: "perm" }).primaryKey(),
  name: model.text(),
  /** By grant. One that is `false` gives nothing. */
  metadata: model.json(z.record(z.string(), z.boolean())),
  role: model.belongsTo(() => Role, { mappedBy: "permissions" }),
})
