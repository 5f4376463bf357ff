import { defineRoute, z } from "../../framework/http/index.js"

export const GET = defineRoute({
  summary: "Say that the process is alive",
  permission: "public",
  response: z.object({ status: z.literal("ok") }),
  handle: () => ({ status: "ok" as const }),
})
