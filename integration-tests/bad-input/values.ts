import type { Random } from "../support/random.js"

const ODD_TEXTS = [
  ...[
    "",
    " ",
    "\0",
    "\ud800",
    "\u202e",
    "😀",
    "İ",
    "ß",
    "\r\nSet-Cookie: a=1",
    "'; drop table promotion; --",
    "\\",
    "%",
    "?",
    "$1",
  ],
  ...[
    "null",
    "true",
    "NaN",
    "-1",
    "1e400",
    "0x10",
    "__proto__",
    "constructor",
    "toString",
    "length",
    "*",
    "*:*",
    ".",
    "..",
    "/",
    "a.b.c",
  ],
  ...[
    "<script>",
    "=1+1",
    "{}",
    "[",
    "(a+)+$",
    "0000-00-00",
    "0001-01-01T00:00:00+23:59",
    "9999-12-31T23:59:59-23:59",
    "2031-02-30",
  ],
  ...["x".repeat(255), "x".repeat(256), "😀".repeat(127), "ﬃ".repeat(255), "9".repeat(400), "a ".repeat(2000)],
]
const ODD_NUMBERS = [
  0,
  -1,
  0.1,
  1e-7,
  5e-324,
  100.001,
  2 ** 31 - 1,
  2 ** 31,
  1e15,
  1e15 + 1,
  2 ** 53,
  1e21,
  1e308,
  -1e308,
]
const ODD_VALUES = [null, true, [], {}, [[]], [null], { $ne: null }, { length: 1e9 }, { toString: 1 }, ...ODD_NUMBERS]

/** Plausible text for a field, so that a request gets past validation and its one odd part goes deep. */
const PLAUSIBLE: [RegExp, (serial: number) => string[]][] = [
  [/currency/, () => ["eur", "EUR", "jpy", "kwd"]],
  [/email/, (serial) => [`fuzz${serial}@example.com`]],
  [/password/, () => ["long enough to pass"]],
  [/time_zone/, () => ["Europe/Berlin", "UTC"]],
  [/attribute$/, () => ["customer_id", "customer", "customer_email", "item_subtotal", "items.product.id"]],
  [/^(from|to)$|_at$|^at$/, () => ["2031-03-01", "2020-03-01"]],
  [/permission/, () => ["promotion:read", "campaign:*", "GET /promotions/:id"]],
  [/^(limit|offset|values)$/, () => ["1", "20"]],
  [/^order$/, () => ["id", "-created_at"]],
  [/codes?$/, (serial) => ["FUZZ", `CODE${serial}`]],
]

/** Makes values for JSON schemas. Each part is odd with the probability `oddness`. */
export class Values {
  oddness = 0
  #serial = 0

  constructor(
    readonly random: Random,
    readonly components: object,
    readonly idFor: (name: string) => string | undefined,
  ) {}

  odd() {
    return this.random.chance(0.6) ? this.oddText() : this.random.pick(ODD_VALUES)
  }

  oddText() {
    return this.random.pick(ODD_TEXTS)
  }

  of(schema, name: string, depth = 0) {
    const { random } = this
    if (schema.$ref) return this.of(this.components[schema.$ref.split("/").at(-1)], name, depth)
    const choices = schema.anyOf ?? schema.oneOf ?? schema.allOf
    if (choices) return this.of(random.pick(choices), name, depth)
    const type = Array.isArray(schema.type) ? random.pick(schema.type) : schema.type
    if (random.chance(this.oddness)) {
      // Mostly of the right type, or validation would stop them all.
      if (random.chance(0.25)) return this.odd()
      if (type === "string") return this.oddText()
      if (type === "number" || type === "integer") return random.pick(ODD_NUMBERS)
    }
    if (schema.enum || "const" in schema) return random.pick(schema.enum ?? [schema.const])
    if (type === "null") return null
    if (type === "boolean") return random.chance(0.5)
    if (type === "number" || type === "integer") return Math.max(schema.minimum ?? 1, 1) + random.below(9)
    if (type === "array")
      return Array.from({ length: depth > 4 ? 0 : random.below(3) }, () => this.of(schema.items ?? {}, name, depth + 1))
    return type === "object" ? this.#object(schema, depth) : this.#text(name)
  }

  #object({ properties = {}, required = [] as string[], additionalProperties }, depth: number) {
    const { random } = this
    const entries = Object.entries(properties)
      .filter(([name]) => (required.includes(name) ? !random.chance(this.oddness / 4) : random.chance(0.2)))
      .map(([name, schema]) => [name, this.of(schema, name, depth + 1)])
    if (random.chance(additionalProperties === false ? this.oddness / 4 : this.oddness * 2))
      entries.push([this.oddText(), this.odd()])
    return Object.fromEntries(entries)
  }

  #text(name: string) {
    const serial = ++this.#serial
    const plausible = PLAUSIBLE.find(([pattern]) => pattern.test(name))?.[1](serial)
    return plausible ? this.random.pick(plausible) : (this.idFor(name) ?? `text${serial}`)
  }
}
