import { MedusaError } from "../../../../framework/index.js"
import type { ReadingOptions } from "../requests.js"

/** What is wrong with one cell. Its row is skipped. Not an `Error`, of which a million are slow to make. */
export class Fault {
  constructor(readonly problem: string) {}
}

/** A cell that has several readings. No row is stored until `option` says which is meant. */
export class Ambiguity {
  constructor(
    readonly code: string,
    readonly option: keyof ReadingOptions,
    readonly problem: string,
    readonly example: string,
  ) {}

  at(row: number): MedusaError {
    const message = `Row ${row}: ${this.problem}. Set the option ${this.option}, such as ${this.example}.`
    return new MedusaError("invalid_data", message, this.code, { details: { option: this.option, row } })
  }
}

export function unreadableFile(message: string): MedusaError {
  return new MedusaError("invalid_data", message, "unreadable_csv")
}

export function quoted(cell: string): string {
  return JSON.stringify(cell.length > 60 ? `${cell.slice(0, 60)}…` : cell)
}
