import iconv from "iconv-lite"
import { invalidData } from "../../../../framework/index.js"
import type { CsvSource } from "../requests.js"
import { piecesOf } from "./bytes.js"
import { quoted, unreadableFile } from "./problems.js"

/** Keeps each byte as one character, so that the code page can be settled cell by cell. */
export const SOME_CODE_PAGE = Symbol("some code page")
export type Encoding = string | typeof SOME_CODE_PAGE

const BYTE_ORDER_MARKS = {
  fffe0000: "utf-32le",
  "0000feff": "utf-32be",
  efbbbf: "utf-8",
  fffe: "utf-16le",
  feff: "utf-16be",
}
const OTHER_FORMATS = {
  "504b0304": "a workbook or a ZIP archive",
  d0cf11e0: "an Excel workbook",
  "1f8b": "compressed with gzip",
  "255044462d": "a PDF",
}

function beginning(head: Buffer, names: Record<string, string>): string | undefined {
  const hex = head.toString("hex", 0, 8)
  return Object.entries(names).find(([signature]) => hex.startsWith(signature))?.[1]
}

/** In UTF-16, every other byte of plain letters and digits is 0. */
function unmarkedUtf16(head: Buffer): string | undefined {
  const hasZerosAt = (parity: number): boolean =>
    head.filter((byte, at) => byte === 0 && at % 2 === parity).length > head.length / 4
  if (hasZerosAt(0) === hasZerosAt(1)) return undefined
  return hasZerosAt(1) ? "utf-16le" : "utf-16be"
}

async function isUtf8(source: CsvSource): Promise<boolean> {
  const decoder = new TextDecoder("utf-8", { fatal: true })
  const accepts = (piece?: Buffer): boolean => {
    try {
      decoder.decode(piece, { stream: piece !== undefined })
      return true
    } catch {
      return false
    }
  }
  for await (const piece of piecesOf(source)) if (!accepts(piece)) return false
  return accepts()
}

async function firstPieceOf(source: CsvSource): Promise<Buffer> {
  for await (const piece of piecesOf(source)) return piece
  return Buffer.alloc(0)
}

export async function encodingOf(source: CsvSource, given: string | undefined): Promise<Encoding> {
  const isKnown: boolean = given === undefined || iconv.encodingExists(given)
  if (!isKnown || /base64|hex/i.test(given ?? "")) {
    throw invalidData(`encoding: ${quoted(given ?? "")} is not known. Use a name such as windows-1252 or utf-8.`)
  }
  if (typeof source === "string") return "utf-8"
  const head = await firstPieceOf(source)
  const format = beginning(head, OTHER_FORMATS)
  if (format) throw unreadableFile(`The file is ${format}. Save it as CSV.`)
  const known = beginning(head, BYTE_ORDER_MARKS) ?? given ?? unmarkedUtf16(head)
  return known ?? ((await isUtf8(source)) ? "utf-8" : SOME_CODE_PAGE)
}

/** The file's text, without its byte-order mark. */
export async function* textOf(source: CsvSource, encoding: Encoding): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding === SOME_CODE_PAGE ? "latin1" : encoding)
  for await (const piece of piecesOf(source)) yield decoder.write(piece)
  yield decoder.end() ?? ""
}
