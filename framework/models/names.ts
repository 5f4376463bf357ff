import { createHash } from "node:crypto"

type Vowel = "a" | "e" | "i" | "o" | "u"

/** The type-level twin of `pluralOf`. */
export type Plural<Word extends string> = Word extends `${infer Stem}Person`
  ? `${Stem}People`
  : Word extends `${string}Child`
    ? `${Word}ren`
    : Word extends `${string}${"ss" | "us" | "x" | "z" | "ch" | "sh"}`
      ? `${Word}es`
      : Word extends `${string}s`
        ? Word
        : Word extends `${string}${Vowel}y`
          ? `${Word}s`
          : Word extends `${infer Stem}y`
            ? `${Stem}ies`
            : `${Word}s`

export function pluralOf(word: string): string {
  if (/(Person|(^|_)person)$/.test(word)) return `${word.slice(0, -4)}ople`
  if (/(Child|(^|_)child)$/.test(word)) return `${word}ren`
  if (/(ss|us|x|z|ch|sh)$/.test(word)) return `${word}es`
  if (word.endsWith("s")) return word
  return /[^aeiou]y$/.test(word) ? `${word.slice(0, -1)}ies` : `${word}s`
}

/** The type-level twin of `camelCase`. */
export type CamelCase<Name extends string> = Name extends `${infer Head}_${infer Tail}`
  ? `${Uncapitalize<Head>}${Capitalize<CamelCase<Tail>>}`
  : Uncapitalize<Name>

export function snakeCase(name: string): string {
  return name.replace(/([a-z\d])([A-Z])/g, "$1_$2").toLowerCase()
}

export function pascalCase(name: string): string {
  return name.replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase())
}

export function camelCase(name: string): string {
  return pascalCase(name).replace(/^./, (letter) => letter.toLowerCase())
}

export function quote(identifier: string): string {
  return `"${identifier.replaceAll('"', '""')}"`
}

export function shortHash(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 8)
}

/** PostgreSQL silently cuts names at 63 bytes, which would make two long ones collide. */
export function fitIdentifier(name: string): string {
  return name.length <= 63 ? name : `${name.slice(0, 54)}_${shortHash(name)}`
}
