import { expect, test } from "vitest"
import { differenceBetween } from "./difference.js"

test("an update keeps the fields that differ, and no stamp of it at any depth counts", () => {
  const at = (day: number) => ({ name: "Same", updated_at: new Date(2030, 0, day), budget: { updated_at: day } })

  expect(differenceBetween(at(1), at(2))).toBeUndefined()
  expect(differenceBetween({ ...at(1), gone: 1 }, { ...at(2), added: 2 })).toEqual({
    before: { gone: 1, added: null },
    after: { gone: null, added: 2 },
  })
})

test("a secret that changed is named, and not shown", () => {
  expect(differenceBetween({ login: { password: "old" } }, { login: { password: "new" } })).toEqual({
    before: { login: { password: "[hidden]" } },
    after: { login: { password: "[hidden]" } },
  })
  expect(differenceBetween(null, { token: "sk_1" })).toEqual({ before: null, after: { token: "[hidden]" } })
})
