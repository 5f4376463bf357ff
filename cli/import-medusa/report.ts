import type { Mention, Tally } from "./transfer.js"

const COLUMNS = ["added", "updated", "unchanged", "removed", "not brought"]
const NOUN_WIDTH = 16
const COLUMN_WIDTH = 13

function tableRow(first: string, cells: readonly (string | number)[]): string {
  return first.padEnd(NOUN_WIDTH) + cells.map((cell) => cell.toLocaleString("en").padStart(COLUMN_WIDTH)).join("")
}

function section(title: string, tallies: readonly Tally[], pick: (tally: Tally) => Mention[]): string[] {
  const lines = tallies.flatMap((tally) =>
    pick(tally).map(({ id, name, text }) => `  ${tally.noun} ${JSON.stringify(name)} (${id}): ${text}`),
  )
  return lines.length === 0 ? [] : ["", title, ...lines]
}

export function reportOf(tallies: readonly Tally[]): string[] {
  return [
    tableRow("", COLUMNS),
    ...tallies.map(({ noun, added, updated, unchanged, removed, refused }) =>
      tableRow(`${noun}s`, [added, updated, unchanged, removed, refused.length]),
    ),
    ...section("Not brought:", tallies, ({ refused }) => refused),
    ...section("Brought, with a difference:", tallies, ({ remarks }) => remarks),
  ]
}
