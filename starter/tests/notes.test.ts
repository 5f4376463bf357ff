import { createTestApp } from "medusa-like/testing"
import { expect, test } from "vitest"

test("a note that was written is listed", async () => {
  await using app = await createTestApp()

  await app.admin.post("/admin/notes", { text: "Order more tea" })

  expect((await app.admin.get("/admin/notes")).body).toMatchObject({ notes: [{ text: "Order more tea" }] })
})
