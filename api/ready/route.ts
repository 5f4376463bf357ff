import { defineRoute, z } from "../../framework/http/index.js"

export const GET = defineRoute({
  summary: "Say whether the database is reachable",
  permission: "public",
  response: z.object({ status: z.literal("ready") }),
  async handle({ scope }) {
    await scope.resolve("database").query("select 1")
    return { status: "ready" as const }
  },
})
