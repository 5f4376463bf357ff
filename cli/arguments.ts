import { InvalidArgumentError } from "commander"

export function positiveInteger(text: string): number {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text)
  throw new InvalidArgumentError("Expected a whole number of 1 or more.")
}
