import { CodeFile } from "./code-file.js"

export async function rowsIn(source, options = {}) {
  const rows = []
  for await (const row of (await CodeFile.open(source, options)).rows()) rows.push(row)
  return rows
}

/** The codes that are read, and `row: reason` for those that are not. */
export async function codesIn(source, options = {}) {
  return (await rowsIn(source, options)).map((row) => row.code ?? `${row.row}: ${row.reason}`)
}
