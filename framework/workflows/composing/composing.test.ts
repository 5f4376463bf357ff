import { expect, test } from "vitest"
import { createStep, createWorkflow, parallelize, transform, when } from "../index.js"
import { outlineOf } from "../outline.js"
import { WorkflowRegistry } from "../registry.js"
import { composePlan } from "./compose-plan.js"

const load = createStep("load", () => ({ total: 5, items: [1, 2] }))
const save = createStep("save", (_input: unknown) => undefined)
const compose = (composer: (input: never) => unknown) => () => composePlan({ name: "sample" }, composer)

test.each([
  ["arithmetic", () => load().total + 1, '"total" of the result of step "load"'],
  ["a comparison", () => load().total > 1, '"total" of the result of step "load"'],
  ["a template string", (input: { id: string }) => `cart:${input.id}`, '"id" of the input of workflow "sample"'],
  ["a method call", () => load().items.map(String), '"items" of the result of step "load"'],
  ["a spread", () => ({ ...load() }), 'the result of step "load"'],
  ["a loop", () => [...load().items], '"items" of the result of step "load"'],
  ["an assignment", () => (load().total = 1), 'the result of step "load"'],
])("using a placeholder in %s fails with an explanation", (_use, composer, what) => {
  expect(compose(composer)).toThrow(`A workflow uses ${what} as a plain value`)
})

test.each([
  ["one step twice", () => [load(), load()], 'two steps named "load"'],
  ["an async composer", async () => save(1), "Only steps may be async"],
  ["a misspelt option", () => load().config({ maxRetry: 1 } as never), /step "load" are wrong.*maxRetry/],
  ["a negative timeout", () => load().config({ timeout: -1 }), /step "load" are wrong. timeout/],
  ["a transform among parallel steps", () => parallelize(load(), transform(1, String)), "parallelize takes steps"],
  [
    "a parallel step that needs its neighbour",
    () => ((first) => parallelize(first, save(first)))(load()),
    "needs the result",
  ],
])("%s is refused while composing", (_mistake, composer, message) => {
  expect(compose(composer)).toThrow(message)
})

test("a step called outside a workflow says where it belongs", () => {
  expect(() => load()).toThrow(/"load" can only be called while a workflow is composed/)
})

test("an atomic workflow refuses an async step, also in a child", () => {
  const child = createWorkflow("sends-mail", () => void load().config({ async: true }))

  expect(() => createWorkflow({ name: "outer", atomic: true }, () => void child.runAsStep())).toThrow(/is atomic/)
})

test("an unnamed when has the same name each time the workflow is composed", () => {
  const composer = (input: boolean) => {
    when(input, Boolean).then(() => load())
    when("named", input, Boolean).then(() => when(input, Boolean).then(() => save(1)))
  }
  const ids = () => outlineOf(compose(composer)(), new WorkflowRegistry([])).map((entry) => entry.id)

  expect([ids(), ids()]).toEqual(Array(2).fill(["when-1", "load", "named", "when-2", "save"]))
})

test("a transform with a chain of functions is refused, not cut short", () => {
  const chained = () => transform(load(), ({ total }) => total, ((total: number) => total * 2) as never)

  expect(compose(chained)).toThrow("transform takes one function")
})

test("a workflow that is called without a container says so", async () => {
  const workflow = createWorkflow("no-container", () => undefined)

  await expect(workflow(undefined as never).run()).rejects.toThrow("needs a container")
})
