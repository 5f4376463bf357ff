import { Command } from "commander"

export const startCommand = new Command("start").description("serve the API, and run jobs").action(async () => {
  const { serve } = await import("../serve.js")
  await serve()
})
