import { model } from "medusa-like"

export const Note = model.define("note", {
  id: model.id({ prefix: "note" }).primaryKey(),
  text: model.text(),
})
