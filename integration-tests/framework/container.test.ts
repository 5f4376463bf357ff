import {
  asClass,
  asValue,
  createApp,
  MedusaModule,
  MedusaService,
  model,
  Module,
  ModuleProvider,
  Modules,
} from "medusa-like"
import { createTestApp } from "medusa-like/testing"
import { afterAll, describe, expect, test } from "vitest"

const shared = await createTestApp()
afterAll(() => shared[Symbol.asyncDispose]())
const startWith = (modules, options = {}) =>
  createApp({
    databaseUrl: shared.databaseUrl,
    logLevel: "silent",
    workerMode: "server",
    config: { modules },
    ...options,
  })

class Spy {
  constructor(
    readonly cradle,
    readonly options,
  ) {}
}

function recorded(events: string[], name: string, failure?: "start" | "stop") {
  class Service {
    onApplicationStart() {
      if (failure === "start") throw new Error(`${name} would not start`)
      events.push(`start ${name}`)
    }
    async [Symbol.asyncDispose]() {
      events.push(`stop ${name}`)
      if (failure === "stop") throw new Error(`${name} would not stop`)
    }
  }
  return { resolve: Module(name, { service: Service }) }
}

test("a module has its options, its loaders' registrations and the infrastructure, but no other module", async () => {
  const loaders = [
    ({ container, options }) => container.register("greeting", asValue(`Hello ${options.name}`)),
    (container) => container.register({ farewell: asValue("Bye") }),
  ]
  await using app = await startWith([{ resolve: Module("spy", { service: Spy, loaders }), options: { name: "Ada" } }])
  const { cradle, options } = app.container.resolve("spy")

  expect([options, cradle.greeting, cradle.farewell]).toEqual([{ name: "Ada" }, "Hello Ada", "Bye"])
  expect(cradle[Modules.EVENT_BUS]).toBe(app.container.resolve(Modules.EVENT_BUS))
  expect(() => cradle[Modules.PROMOTION]).toThrow(/modules are isolated.*workflow/)
  expect(app.container.resolve("greeting", { allowUnregistered: true })).toBeUndefined()
})

test("a module is installed only while its app runs", async () => {
  const app = await startWith([{ resolve: Module("fleeting", { service: Spy }) }])
  expect(MedusaModule.isInstalled("fleeting")).toBe(true)

  await app[Symbol.asyncDispose]()

  expect(MedusaModule.isInstalled("fleeting")).toBe(false)
})

test("registrations start and stop by priority, can be switched off, and are found by tag", async () => {
  const events: string[] = []
  const worker = (name, settings) =>
    asClass(
      class {
        begin = async () => events.push(`begin ${name}`)
        end = async () => events.push(`end ${name}`)
      },
      { lifetime: "SINGLETON", asyncInit: "begin", asyncDispose: "end", tags: ["worker"], ...settings },
    )
  const loader = ({ container }) =>
    container.register({
      late: worker("late", { asyncInitPriority: 2, asyncDisposePriority: 1 }),
      early: worker("early", { asyncInitPriority: 1, asyncDisposePriority: 2 }),
      off: worker("off", { enabled: false }),
    })

  const app = await startWith([{ resolve: Module("spy", { service: Spy, loaders: [loader] }) }])
  const tagged = app.container.resolve("spy").cradle.awilixManager.getWithTags(["worker"])
  await app[Symbol.asyncDispose]()

  expect(Object.keys(tagged).toSorted()).toEqual(["early", "late"])
  expect(events).toEqual(["begin early", "begin late", "end late", "end early"])
})

test("disposal runs in reverse order, once, and goes on past an error", async () => {
  const events: string[] = []
  const app = await startWith([recorded(events, "a"), recorded(events, "b", "stop"), recorded(events, "c")])
  events.length = 0

  await expect(app[Symbol.asyncDispose]()).rejects.toThrow("b would not stop")
  await app[Symbol.asyncDispose]().catch(() => undefined)

  expect(events).toEqual(["stop c", "stop b", "stop a"])
})

test("a start that fails halfway releases what it took", async () => {
  const events: string[] = []

  await expect(startWith([recorded(events, "a", "start"), recorded(events, "b")])).rejects.toThrow("a would not start")

  expect(events).toEqual(["start b", "stop b", "stop a"])
})

test("providers get their own options, and are found by id", async () => {
  const provider = ModuleProvider("tax", { services: [Spy] })
  const providers = [
    { resolve: provider, id: "north", options: { rate: 5 } },
    { resolve: provider, id: "south", options: { rate: 9 } },
  ]
  await using app = await startWith([
    { resolve: Module("tax", { service: MedusaService({}) }), options: { providers } },
  ])
  const tax = app.container.resolve("tax")

  expect(tax.getProvider("south").options).toEqual({ rate: 9 })
  expect(() => tax.getProvider("west")).toThrow('no provider "west". It has: north, south')
})

test("an override replaces a module, or a registration inside one", async () => {
  const loaders = [({ container }) => container.register("mailer", asValue("real"))]
  const modules = [
    { resolve: Module("spy", { service: Spy, loaders }) },
    { resolve: Module("other", { service: Spy }) },
  ]

  await using app = await startWith(modules, {
    overrides: { mailer: asValue("fake"), other: asValue({ isFake: true }) },
  })

  expect(app.container.resolve("spy").cradle.mailer).toBe("fake")
  expect(app.container.resolve("other")).toEqual({ isFake: true })
})

test("the routes of a disabled module answer 404", async () => {
  await using app = await createTestApp({ config: { modules: [{ resolve: "medusa-like/promotion", disable: true }] } })

  expect((await app.admin.get("/admin/campaigns")).status).toBe(404)
  expect((await app.admin.delete("/admin/campaigns/procamp_1")).body.message).toBe(
    "The promotion module is disabled in this app.",
  )
})

describe("a mistake stops the start, by name", () => {
  const id = () => model.id().primaryKey()
  const withModels = (models) => [{ resolve: Module("mine", { service: MedusaService(models) }) }]
  const pair = (parentOptions, childOptions) => {
    const Parent = model.define("parent", { id: id(), kids: model.hasMany(() => Kid, parentOptions) })
    const Kid = model.define("kid", { id: id(), parent: model.belongsTo(() => Parent, childOptions) })
    return { Parent, Kid }
  }

  test.each([
    ["a wrong mappedBy", withModels(pair({ mappedBy: "mother" }, {})), 'parent.kids has mappedBy "mother"'],
    [
      "a wrong mappedBy on the owner",
      withModels(pair({}, { mappedBy: "cubs" })),
      /parent\.kids needs a belongsTo|"cubs"/,
    ],
    [
      "a wrong cascade",
      withModels({ A: model.define("a", { id: id() }).cascades({ delete: ["b"] }) }),
      'cascades deletes to "b"',
    ],
    ["no primary key", withModels({ A: model.define("a", { name: model.text() }) }), "a needs exactly one primary key"],
    [
      "a declared stamp",
      withModels({ A: model.define("a", { id: id(), created_at: model.dateTime() }) }),
      "a.created_at",
    ],
    [
      "an index on no column",
      withModels({ A: model.define("a", { id: id() }).indexes([{ on: ["b"] }]) }),
      'index on "b"',
    ],
    [
      "a table that is taken",
      withModels({ A: model.define("promotion", { id: id() }) }),
      'table "promotion" is defined twice',
    ],
    [
      "a key that is taken",
      [{ resolve: Module("promotion", { service: Spy }) }],
      'Two modules have the key "promotion"',
    ],
    ["a missing folder", [{ resolve: "./modules/nowhere" }], '"./modules/nowhere", which was not found'],
    ["an unknown built-in", [{ resolve: "medusa-like/orders" }], '"medusa-like/orders" is not a built-in module'],
    [
      "a misspelt config key",
      [{ resolve: "medusa-like/promotion", disabled: true }],
      "modules[0].disabled: not a known field",
    ],
  ])("%s", async (_, modules, message) => {
    await expect(startWith(modules)).rejects.toThrow(message)
  })
})
