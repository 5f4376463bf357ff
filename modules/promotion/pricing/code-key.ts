// `trim` knows every Unicode space but these two, which arrive with codes copied from emails and web pages.
const OTHER_SPACES = new Set(["\u0085", "\u200b"])

function isSpace(character: string): boolean {
  return character.trim() === "" || OTHER_SPACES.has(character)
}

export function trimCode(code: string): string {
  let start = 0
  let end = code.length
  while (start < end && isSpace(code.charAt(start))) start++
  while (end > start && isSpace(code.charAt(end - 1))) end--
  return code.slice(start, end)
}

/**
 * What two spellings of one code share. It is stored and indexed, so it must never change. Going through upper case
 * makes "ß" meet "SS", and the result does not depend on the database's locale.
 */
export function codeKeyOf(code: string): string {
  return trimCode(code).toLowerCase().toUpperCase().toLowerCase().normalize("NFC")
}
