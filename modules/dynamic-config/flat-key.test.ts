import fc from "fast-check"
import { expect, test } from "vitest"
import { fieldKeyOf, itemsAround, keyAt, parseKey, toNested, type KeySegment } from "./flat-key.js"

const SEEDED = { seed: 7, numRuns: 500 }
const spell = (path: KeySegment[]) =>
  path.map((segment, at) => (typeof segment === "number" ? `[${segment}]` : at ? `.${segment}` : segment)).join("")
const name = fc.oneof(fc.stringMatching(/^[\w é😀-]{1,8}$/u), fc.constantFrom("toString", "length", "valueOf", "0"))
const path = fc.tuple(name, fc.array(fc.oneof(name, fc.nat(20)), { maxLength: 6 })).map(([a, rest]) => [a, ...rest])
const pieces = fc.constantFrom("a", ".", "[", "]", "0", "1", "[0]", "-", "\n", "__proto__", "constructor", "prototype")
const noise = fc.array(pieces, { maxLength: 8 }).map((parts) => parts.join(""))

test("every path is read back from its key, and from its field's key with its indexes", () => {
  fc.assert(
    fc.property(path, (segments) => {
      const key = spell(segments)
      expect(parseKey(key)).toEqual(segments)
      const indexes = itemsAround(key).map(({ index }) => index)
      expect(keyAt(fieldKeyOf(key), indexes)).toBe(key)
    }),
    SEEDED,
  )
})

test("any text is either refused or the one spelling of a path that reaches no prototype", () => {
  fc.assert(
    fc.property(fc.oneof(noise, fc.string({ unit: "binary" })), (text) => {
      const segments = parseKey(text)
      if (!segments) return
      expect(spell(segments)).toBe(text)
      expect(segments.filter((segment) => /^(__proto__|constructor|prototype)$/.test(String(segment)))).toEqual([])
    }),
    SEEDED,
  )
})

test("a nested value is found at its path, whatever the names", () => {
  fc.assert(
    fc.property(path, (segments) => {
      const nested = toNested([[spell(segments), "here"]])
      expect(segments.reduce<unknown>((parent, segment) => (parent as never)[segment], nested)).toBe("here")
    }),
    SEEDED,
  )
})

test.each(["", "a.", ".a", "a..b", "a[", "a[]", "a[01]", "a[-1]", "a[0]b", "[0]", "a.__proto__.b", "a".repeat(501)])(
  "%j is not a key",
  (text) => expect(parseKey(text)).toBeUndefined(),
)
