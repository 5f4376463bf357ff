import { Command } from "commander"

export const developCommand = new Command("develop")
  .description("serve, and restart whenever a file of the project changes")
  .action(async () => {
    const { develop } = await import("../develop/develop.js")
    await develop()
  })
