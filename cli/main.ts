#!/usr/bin/env node
import { Command } from "commander"
import { codesExportCommand } from "./commands/codes-export.js"
import { codesGenerateCommand } from "./commands/codes-generate.js"
import { codesImportCommand } from "./commands/codes-import.js"
import { dbGenerateCommand } from "./commands/db-generate.js"
import { dbMigrateCommand } from "./commands/db-migrate.js"
import { dbRollbackCommand } from "./commands/db-rollback.js"
import { dbStatusCommand } from "./commands/db-status.js"
import { developCommand } from "./commands/develop.js"
import { execCommand } from "./commands/exec.js"
import { ledgerVerifyCommand } from "./commands/ledger-verify.js"
import { importMedusaCommand } from "./commands/import-medusa.js"
import { initCommand } from "./commands/init.js"
import { seedCommand } from "./commands/seed.js"
import { startCommand } from "./commands/start.js"
import { userCommand } from "./commands/user.js"
import { exit, reportFailure } from "./exit.js"
import { OWN_MANIFEST } from "./own-package.js"

const COMMANDS = [
  // Serving
  startCommand,
  developCommand,

  // The database
  dbMigrateCommand,
  dbStatusCommand,
  dbRollbackCommand,
  dbGenerateCommand,

  // Projects
  initCommand,
  execCommand,
  seedCommand,

  // Users
  userCommand,

  // Promotions
  codesGenerateCommand,
  codesImportCommand,
  codesExportCommand,
  ledgerVerifyCommand,

  // Moving in
  importMedusaCommand,
]

const { version, description } = OWN_MANIFEST
const program = new Command("medusa-like").description(description).version(version).enablePositionalOptions()
for (const command of COMMANDS) program.addCommand(command)

await program.parseAsync().catch(reportFailure)
await exit()
