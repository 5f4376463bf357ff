import { Modules } from "medusa-like"
import { createTestApp, type TestApp } from "medusa-like/testing"
import { updateDynamicConfigWorkflow } from "medusa-like/workflows"
import { afterAll, beforeAll, beforeEach, expect, test, vi } from "vitest"
import { DEFAULTS, SHOP, withConfigs } from "./schema.js"

let app: TestApp
const configOf = ({ container }: TestApp) => container.resolve(Modules.DYNAMIC_CONFIG)
const homePage = () => configOf(app).getNestedConfigByKeyPrefix("home-page")

updateDynamicConfigWorkflow.hooks.dynamicConfigUpdated(({ additional_data }) => {
  if (additional_data?.veto) throw new Error("vetoed")
})

beforeAll(async () => void (app = await createTestApp({ config: SHOP })))
afterAll(() => app[Symbol.asyncDispose]())
beforeEach(() => configOf(app).saveValues({}))

test("a key that a save leaves out goes back to its default", async () => {
  await configOf(app).saveValues({ "home-page.banner.copy": "Sale", "margins.floor": 0 })
  await configOf(app).saveValues({ "margins.floor": 0, "home-page.banner.show": false })

  expect(await configOf(app).listValues()).toEqual({ ...DEFAULTS, "margins.floor": 0, "home-page.banner.show": false })
  expect(await configOf(app).listConfigValuesByKeyPrefix("home")).toEqual({ "home-page.banner.show": false })
})

test("a list can grow, shrink and be emptied, and stays so when the snapshot is saved again", async () => {
  const tiersAfter = async (values: Record<string, number | []>) => {
    await configOf(app).saveValues(values)
    await configOf(app).saveValues(await configOf(app).listValues())
    return (await homePage()).tiers
  }

  expect(await tiersAfter({ "home-page.tiers[2].level": 9 })).toEqual([
    { level: 1, percent: 5 },
    { level: 2, percent: 10 },
    { level: 9, percent: 3 },
  ])
  expect(await tiersAfter({ "home-page.tiers[0].level": 4 })).toEqual([{ level: 4, percent: 5 }])
  expect(await tiersAfter({ "home-page.tiers": [] })).toEqual([])
})

test("a prefix selects whole names only, and a list keeps its own", async () => {
  await configOf(app).saveValues({ "home-page.tags[0]": "true" })

  expect(await configOf(app).getNestedConfigByKeyPrefix("home-page.banner.")).toEqual({ copy: "Tea week", show: true })
  expect(await configOf(app).getNestedConfigByKeyPrefix("home-page.tags")).toEqual({ tags: ["true"] })
  expect(await configOf(app).getNestedConfigByKeyPrefix("home")).toEqual({})
})

test("saves at the same time never mix", async () => {
  const sets = Array.from({ length: 8 }, (_, n) => ({ [n % 2 ? "margins.floor" : "home-page.tiers[0].level"]: n }))

  await Promise.all(sets.map((values) => configOf(app).saveValues(values)))

  expect(sets).toContainEqual(await configOf(app).listConfigValuesByKeyPrefix(""))
})

test("an instance with another schema sees saves, and loses none of the values that it does not know", async () => {
  const newer = withConfigs({
    "home-page": { structure: [{ id: "tiers", value: [{ level: 1, badge: "tin" }] }] },
    "margins.floor": { defaultValue: "now a text" },
    motto: { type: "long-text" },
  })
  await using other = await createTestApp({ databaseUrl: app.databaseUrl, config: newer })
  const kept = { motto: "Steep", "margins.floor": "high", "home-page.tiers[0].badge": "gold" }
  const removed = { "home-page.tiers[1].level": 2, "home-page.tiers[1].badge": "silver" }
  await configOf(other).saveValues({ ...kept, ...removed, "home-page.tiers[0].level": 7 })
  await vi.waitFor(
    async () => expect(await configOf(app).listValues()).toEqual({ ...DEFAULTS, "home-page.tiers[0].level": 7 }),
    5000,
  )

  await configOf(app).saveValues({ "home-page.tiers[0].level": 8 })

  const expected = { ...kept, "home-page.tiers[0].level": 8 }
  await vi.waitFor(async () => expect(await configOf(other).listValues()).toEqual(expected), 5000)
  await configOf(other).saveValues({})
})

test("the workflow audits and announces what changed, and a hook that throws undoes the save", async () => {
  const heard = vi.fn()
  await using _subscription = await app.container.resolve(Modules.EVENT_BUS).subscribe("dynamic_config.updated", heard)
  const run = (floor: number, veto: boolean) =>
    updateDynamicConfigWorkflow(app.container).run({
      input: { values: { ...DEFAULTS, "margins.floor": floor }, additional_data: { veto } },
    })

  await run(20, false)
  await expect(run(30, true)).rejects.toThrow("vetoed")

  expect(await configOf(app).listValues()).toMatchObject({ "margins.floor": 20 })
  const entries = await app.container.resolve(Modules.AUDIT).listAuditLogs({ resource: "dynamic_config" })
  expect(entries.map(({ before, after }) => [before, after])).toEqual([
    [{ "margins.floor": 12.5 }, { "margins.floor": 20 }],
  ])
  await vi.waitFor(() => expect(heard.mock.calls[0]?.[0]).toMatchObject({ data: { keys: ["margins.floor"] } }), 10_000)
})

test.each([
  [[{ id: "a", type: "number", value: "1" }], "The default of a is wrong: expected a number"],
  [[{ id: "a", value: [{ x: 1 }, { y: 1 }] }], 'The default of a[] is wrong: it has no field "y"'],
  [[{ id: "a" }, { id: "b", key: "a" }], 'Two fields have the key "a"'],
  [[{ id: "a" }, { id: "a.b" }], 'The key "a.b" lies inside "a"'],
  [[{ id: "a", structure: [{ id: "__proto__" }] }], "configs[0].structure[0].id"],
  [[{ id: "a", type: "colour" }], "configs[0].type"],
])("a wrong schema stops the start, by name: %j", async (configs, message) => {
  const config = withConfigs(configs as never)
  await expect(createTestApp({ databaseUrl: app.databaseUrl, config })).rejects.toThrow(message)
})
