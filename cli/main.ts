#!/usr/bin/env node
import { createRequire } from "node:module"
import { Command } from "commander"
import { dbGenerateCommand } from "./commands/db-generate.js"
import { dbMigrateCommand } from "./commands/db-migrate.js"
import { dbRollbackCommand } from "./commands/db-rollback.js"
import { dbStatusCommand } from "./commands/db-status.js"
import { execCommand } from "./commands/exec.js"
import { ledgerVerifyCommand } from "./commands/ledger-verify.js"
import { startCommand } from "./commands/start.js"
import { exit, reportFailure } from "./exit.js"

const COMMANDS = [
  // Serving
  startCommand,

  // The database
  dbMigrateCommand,
  dbStatusCommand,
  dbRollbackCommand,
  dbGenerateCommand,

  // Projects
  execCommand,

  // Users

  // Promotions
  ledgerVerifyCommand,
]

const { version, description } = createRequire(import.meta.url)("../../package.json") as Record<
  "version" | "description",
  string
>
const program = new Command("medusa-like").description(description).version(version).enablePositionalOptions()
for (const command of COMMANDS) program.addCommand(command)

await program.parseAsync().catch(reportFailure)
await exit()
