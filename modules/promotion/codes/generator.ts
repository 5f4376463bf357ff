import { randomBytes } from "node:crypto"

// No two of these are mistaken for each other, and without vowels a code spells no word.
const DIGITS = "23456789"
const LETTERS = "CDFHJKMNPQRTVWXY"
export const ALPHABET = DIGITS + LETTERS

export const GUESSES_PER_HIT = 1000
/** Bytes from here up would favour the start of the alphabet. */
const FIRST_UNFAIR_BYTE = 256 - (256 % ALPHABET.length)
const HAS_LETTER = /\D/

/** Codes may repeat. None is all digits, which a spreadsheet would take for a number. */
export function randomCodes(count: number, length: number): string[] {
  const codes: string[] = []
  let code = ""
  while (codes.length < count) {
    for (const byte of randomBytes((count - codes.length) * length)) {
      if (byte < FIRST_UNFAIR_BYTE) code += ALPHABET.charAt(byte % ALPHABET.length)
      if (code.length < length) continue
      if (HAS_LETTER.test(code)) codes.push(code)
      code = ""
    }
  }
  return codes
}

/** How many codes of one length and prefix may exist before guessing pays. */
export function capacityOf(length: number): number {
  return Math.floor((ALPHABET.length ** length - DIGITS.length ** length) / GUESSES_PER_HIT)
}

export function shortestLengthFor(count: number): number {
  let length = 1
  while (capacityOf(length) < count) length++
  return length
}
