import { readFileSync } from "node:fs"
import { join } from "node:path"
import { Modules } from "medusa-like"
import { createTestApp } from "medusa-like/testing"
import * as exported from "medusa-like/workflows"
import { expect, test } from "vitest"
import { givenOffer, succeeded } from "../support/checkout.js"
import { REPOSITORY } from "../support/processes.js"
import { eventually } from "../support/workflows.js"

test("the manual lists exactly the workflows that are exported, each with its hook", () => {
  const page = readFileSync(join(REPOSITORY, "docs/built-in-workflows.md"), "utf8")
  const listed = [...page.matchAll(/^\| `(\w+Workflow)` *\|[^|]*\| `(\w+)`/gm)].map(
    ([, name, hook]) => `${name} ${hook}`,
  )

  const actual = Object.entries(exported).flatMap(([name, value]) =>
    "hooks" in value ? [`${name} ${Object.keys(value.hooks).join(" ")}`] : [],
  )

  expect(listed.toSorted()).toEqual(actual.toSorted())
})

test("creating and changing each kind of record emits its event with the id", async () => {
  await using app = await createTestApp()
  const records = {
    campaign: ["campaigns", { name: "Spring", campaign_identifier: "spring" }, { name: "Summer" }],
    cart: ["carts", { currency_code: "eur", items: [] }, { email: "ann@example.com" }],
    api_key: ["api-keys", { title: "Web", type: "publishable" }, { title: "App" }],
    user: ["users", { email: "ann@example.com", password: "correct horse" }, { first_name: "Ann" }],
    role: ["roles", { name: "Clerk" }, { name: "Cashier" }],
    sales_channel: ["sales-channels", { name: "Web" }, { name: "App" }],
    promotion: ["promotions", undefined, { application_method: { value: 7 } }],
  }
  const [heard, expected] = [new Set<string>(), new Set<string>()]
  const bus = app.container.resolve(Modules.EVENT_BUS)

  for (const [kind, [path, fields, changes]] of Object.entries(records)) {
    const names = [`${kind}.created`, `${kind}.updated`]
    for (const name of names) bus.subscribe<{ id: string }>(name, ({ data }) => heard.add(`${name} ${data.id}`))
    const { id } = fields ? (await succeeded(app.admin.post(`/admin/${path}`, fields)))[kind] : await givenOffer(app)
    await succeeded(app.admin.post(`/admin/${path}/${id}`, changes))
    for (const name of names) expected.add(`${name} ${id}`)
  }

  await eventually(() => expect(heard).toEqual(expected))
})
