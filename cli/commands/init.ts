import { resolve } from "node:path"
import { Command } from "commander"
import { writeStarter } from "../init/write-starter.js"
import { print } from "../terminal.js"

export const initCommand = new Command("init")
  .description("write a starter project")
  .argument("<directory>", "made if it is missing; no file in it is overwritten")
  .action((directory: string) => {
    writeStarter(resolve(directory))
    print(`Wrote a project in ${resolve(directory)}. In that folder, run:\n\n  npm install\n  npm run dev`)
  })
