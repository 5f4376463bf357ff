import { dirname, parse, relative } from "node:path"
import { SetupError } from "../errors.js"
import { listSourceFiles } from "../project/import-file.js"
import type { HistoryRow, StepKind } from "./history.js"

/** A folder of migrations or of scripts, under the name that its history is kept by. */
export interface MigrationSet {
  name: string
  directory: string
}

/** One migration or script. Its name has no extension, so its source and its compiled file are the same step. */
export interface Step extends HistoryRow {
  file: string
}

export interface SetStatus {
  name: string
  /** In the order of application. */
  applied: Step[]
  pending: Step[]
  /** In the history, but with no file. */
  unknown: string[]
}

export function stepsOf(kind: StepKind, set: MigrationSet): Step[] {
  // Subfolders are left alone, so that code which several steps share has a place.
  const topLevel = listSourceFiles(set.directory).filter((file) => relative(set.directory, dirname(file)) === "")
  const files = new Map(topLevel.map((file) => [parse(file).name, file]))
  return [...files]
    .map(([name, file]) => ({ kind, set: set.name, name, file }))
    .sort((left, right) => (left.name < right.name ? -1 : 1))
}

/** Compares file names with the history, and imports nothing. */
export function statusOf(kind: StepKind, sets: MigrationSet[], history: HistoryRow[]): SetStatus[] {
  return sets.map((set) => {
    const steps = stepsOf(kind, set)
    const recorded = history.filter((row) => row.kind === kind && row.set === set.name).map((row) => row.name)
    return {
      name: set.name,
      applied: recorded.flatMap((name) => steps.filter((step) => step.name === name)),
      pending: steps.filter((step) => !recorded.includes(step.name)),
      unknown: recorded.filter((name) => !steps.some((step) => step.name === name)),
    }
  })
}

export function labelOf(step: HistoryRow): string {
  return `${step.set}/${step.name}`
}

export function refuseNewerDatabase(statuses: SetStatus[]): void {
  const unknown = statuses.flatMap((status) => status.unknown.map((name) => `${status.name}/${name}`))
  if (unknown.length === 0) return
  throw new SetupError(
    `The database is newer than this code, which has no migration ${unknown.join(", ")}. ` +
      "Upgrade, or run `medusa-like db:rollback` from the code that has it.",
  )
}
