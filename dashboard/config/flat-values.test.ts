import { expect, test } from "vitest"
import { lengthOf, withItemAdded, withItemRemoved } from "./flat-values.js"

test("removing an item moves later ones up, with their own lists, and touches no other list", () => {
  const values = { "g.menu[0].title": "a", "g.menu[1].title": "b", "g.menu[1].links[0]": "x", "g.menus[1]": "other" }
  expect(withItemRemoved(values, "g.menu", 0)).toEqual({
    "g.menu[0].title": "b",
    "g.menu[0].links[0]": "x",
    "g.menus[1]": "other",
  })
})

test("a list that loses its last item is saved as empty, until it gets another", () => {
  const field = { key: "g.menu[].links", type: "array", item: { key: "g.menu[].links[]", default_value: "" } }
  const emptied = withItemRemoved({ "g.menu[2].links[0]": "x" }, "g.menu[2].links", 0)
  expect(emptied).toEqual({ "g.menu[2].links": [] })
  expect(lengthOf(emptied, "g.menu")).toBe(3)
  expect(withItemAdded(emptied, field, [2])).toEqual({ "g.menu[2].links[0]": "" })
})
