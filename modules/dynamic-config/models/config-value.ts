import { model } from "../../../framework/index.js"

export const ConfigValue = model.define("dynamic_config_value", {
  id: model.id({ prefix: "dcv" }).primaryKey(),
  key: model.text().unique("dynamic_config_value_key_idx"),
  /** JSON. */
  value: model.text(),
})
