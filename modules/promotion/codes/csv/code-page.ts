import iconv from "iconv-lite"
import { Ambiguity, quoted } from "./problems.js"

const BEYOND_ASCII = /[\x80-\xff]/
/** Where the code pages of DOS and of old Macs have their letters. A no-break space and a sum in euros are let through. */
const CONTESTED = /[\x81-\x9f\xa1-\xbf]|(?<!\d ?)\x80(?! ?\d)|[a-z]\xa0[a-z]/
const LATIN_PAGES = ["windows-1252", "windows-1250", "windows-1254", "windows-1257"]
const SUGGESTED_PAGES = ["windows-1252", "windows-1250", "windows-1251"]

/** Signs that bytes were read in a code page other than their own. */
const GARBLED = [
  // A symbol that nobody types into a code.
  /[^\0-\x7f\p{Lu}\p{Ll}\u00a0€]/u,
  // Another alphabet, seen as accented letters.
  /(?:(?![\0-\x7f])\p{L}){3}/u,
  /(?<!\p{L})(?:(?![\0-\x7f])\p{L})+(?!\p{L})/u,
  // An accented letter in the wrong case.
  /\p{Ll}(?![A-Z])\p{Lu}|\p{Lu}{2}(?![a-zß])\p{Ll}/u,
  /\p{Lu}(?![A-Z])\p{Lu}\p{Ll}|(?![a-zß])\p{Ll}\p{Lu}{2}/u,
]

export function inCodePage(bytes: string, page = "windows-1252"): string {
  return iconv.decode(Buffer.from(bytes, "latin1"), page)
}

/**
 * Reads a cell, given a character for each byte, of a file that does not name its code page. It never picks the
 * likeliest: all the pages in which the cell makes sense must agree.
 */
export function inAnyCodePage(bytes: string): string | Ambiguity {
  if (!BEYOND_ASCII.test(bytes)) return bytes
  const readings = new Set(CONTESTED.test(bytes) ? [] : LATIN_PAGES.map((page) => inCodePage(bytes, page)))
  const [only, ...others] = [...readings].filter((text) => !GARBLED.some((sign) => sign.test(text)))
  if (only !== undefined && others.length === 0) return only
  const choices = SUGGESTED_PAGES.map((page) => `${quoted(inCodePage(bytes, page))} in ${page}`).join(", ")
  const problem = `the file is not UTF-8 and does not name its encoding. This cell would be ${choices}`
  return new Ambiguity("ambiguous_encoding", "encoding", problem, "windows-1252")
}
