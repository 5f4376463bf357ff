import { createTestApp, type TestApp } from "medusa-like/testing"
import { afterAll, beforeAll, expect, test } from "vitest"
import { queueDrained, sql } from "../support/messaging.js"
import { temporaryProject } from "../support/projects.js"

let host: TestApp
beforeAll(async () => void (host = await createTestApp({ workerMode: "server" })))
afterAll(() => host[Symbol.asyncDispose]())

const file = (config: object, body = "") =>
  `export default async (argument) => { ${body} }; export const config = ${JSON.stringify(config)}`

test("subscriber files of a plugin and of the project each get the event and a container", async () => {
  const note = (who: string) =>
    `await argument.container.resolve("database").query("insert into seen values ($1)", ["${who} " + argument.event.name])`
  await using project = await temporaryProject({
    "plugin/subscribers/same.mjs": file({ event: "a" }, note("plugin")),
    "src/subscribers/same.mjs": file({ event: ["a", "b", "a"] }, note("app")),
    "src/subscribers/wording.mjs": "export const greeting = 'hello'",
  })
  await sql(host, "create table seen (what text)")
  await using app = await createTestApp({
    directory: project.path,
    config: { plugins: ["./plugin"] },
    databaseUrl: host.databaseUrl,
  })

  await app.container.resolve("event_bus").emit([{ name: "a" }, { name: "b" }])
  await queueDrained(app)

  expect((await sql(app, "select what from seen order by what")).map((row) => row.what)).toEqual([
    "app a",
    "app b",
    "plugin a",
  ])
})

const sharedId = { event: "a", context: { subscriberId: "one" } }
const daily = { name: "daily", schedule: "0 0 * * *" }

test.for([
  ["no handler", { "subscribers/x.mjs": "export const config = {}" }, /x\.mjs must have a function/],
  ["no config", { "subscribers/x.mjs": "export default () => {}" }, /x\.mjs must export a config/],
  ["a misspelt key", { "subscribers/x.mjs": file({ events: "a" }) }, /x\.mjs.*events: not a known field/],
  ["a shared id", { "subscribers/x.mjs": file(sharedId), "subscribers/y.mjs": file(sharedId) }, /y\.mjs.*"one"/],
  ["a shared name", { "jobs/x.mjs": file(daily), "jobs/y.mjs": file(daily) }, /Two jobs are named "daily"/],
  ["six cron fields", { "jobs/x.mjs": file({ ...daily, schedule: "0 0 0 * * *" }) }, /"daily".*five fields/],
  ["a 25th hour", { "jobs/x.mjs": file({ ...daily, schedule: "0 25 * * *" }) }, /hours range in the job "daily"/],
] as const)("a file with %s stops the start and is named", async ([, files, message]) => {
  await using project = await temporaryProject(files)
  await expect(createTestApp({ directory: project.path, databaseUrl: host.databaseUrl })).rejects.toThrow(message)
})
