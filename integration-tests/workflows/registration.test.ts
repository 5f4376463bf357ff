import { join } from "node:path"
import { createTestApp } from "medusa-like/testing"
import { createCartWorkflow } from "medusa-like/workflows"
import { expect, test } from "vitest"
import { temporaryProject } from "../support/projects.js"

const usingSdk = (code: string) => `import * as sdk from "medusa-like/workflows"\n${code}`

const signingAs = (shop: string) => ({
  "workflows/greet.ts": usingSdk(`sdk.createWorkflow("greet", (): void => {})`),
  "workflows/hooks/sign.ts": usingSdk(
    `sdk.createCartWorkflow.hooks.cartCreated((_: unknown, { context }) => context.signed.push("${shop}"))`,
  ),
})

test("each app in a process runs its own project's hook handlers, once, and may reuse another's workflow names", async () => {
  await using tea = await temporaryProject(signingAs("tea"))
  await using coffee = await temporaryProject(signingAs("coffee"))
  await using plain = await createTestApp()
  const sharing = { databaseUrl: plain.databaseUrl, workerMode: "server" as const }
  await using first = await createTestApp({ ...sharing, directory: tea.path })
  await using other = await createTestApp({ ...sharing, directory: coffee.path })
  // A test runner evaluates a project's file again when a test imports it.
  await import(join(tea.path, "workflows/hooks/sign.ts"))
  await import(join(tea.path, "workflows/greet.ts"))
  await using second = await createTestApp({ ...sharing, directory: tea.path })

  const signatures = await Promise.all(
    [plain, first, other, second].map(async (app) => {
      const signed: string[] = []
      await createCartWorkflow(app.container).run({ input: { currency_code: "eur", items: [] }, context: { signed } })
      return signed
    }),
  )

  expect(signatures).toEqual([[], ["tea"], ["coffee"], ["tea"]])
})

test("a workflow with the name of a built-in one stops that project's start, by name and file", async () => {
  await using project = await temporaryProject({
    "workflows/mine.ts": usingSdk(`sdk.createWorkflow("complete-cart", () => {})`),
  })

  await expect(createTestApp({ directory: project.path })).rejects.toThrow(
    /Two workflows are named "complete-cart".*mine\.ts:2/,
  )
})
