import { defineRoute, z } from "medusa-like/http"

export const GET = defineRoute({
  summary: "List the latest notes",
  permission: "note:read",
  async handle({ scope }) {
    return { notes: await scope.resolve("note").listNotes({}, { order: { id: "DESC" }, take: 50 }) }
  },
})

export const POST = defineRoute({
  summary: "Write a note",
  permission: "note:create",
  body: z.strictObject({ text: z.string().min(1).max(1000) }),
  async handle({ body, scope }) {
    return { note: await scope.resolve("note").createNotes(body) }
  },
})
