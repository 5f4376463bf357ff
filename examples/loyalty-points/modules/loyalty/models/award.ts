import { model } from "medusa-like"

export const Award = model.define("award", {
  id: model.id({ prefix: "award" }).primaryKey(),
  // Unique, so that the database refuses a second award even when two workers try at once.
  redemption_id: model.text().unique(),
  customer_id: model.text().index(),
  points: model.bigNumber(),
})
