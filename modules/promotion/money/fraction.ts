/** An exact rational number with a positive denominator. It is not kept in lowest terms. */
export interface Fraction {
  readonly numerator: bigint
  readonly denominator: bigint
}

export function fraction(numerator: bigint, denominator = 1n): Fraction {
  return { numerator, denominator }
}

export const ZERO = fraction(0n)

const DECIMAL = /^(-?\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/

/** Reads a number as the decimal that it prints as, so 0.1 is one tenth and not the nearest binary float. */
export function fromDecimal(value: number | string): Fraction {
  if (Number.isSafeInteger(value)) return fraction(BigInt(value))
  const match = DECIMAL.exec(String(value))
  if (!match) throw new RangeError(`${value} is not a decimal number`)
  const [, whole = "", decimals = "", exponent = "0"] = match
  const digits = BigInt(whole + decimals)
  const shift = Number(exponent) - decimals.length
  return shift < 0 ? fraction(digits, 10n ** BigInt(-shift)) : fraction(digits * 10n ** BigInt(shift))
}

/** The JSON number for a sum or difference of decimals, whose denominator is a power of ten. */
export function toDecimal({ numerator, denominator }: Fraction): number {
  return Number(`${String(numerator)}e-${String(denominator).length - 1}`)
}

function leastCommonMultiple(a: bigint, b: bigint): bigint {
  if (a === b || b === 1n) return a
  let [divisor, remainder] = [b, a % b]
  while (remainder !== 0n) [divisor, remainder] = [remainder, divisor % remainder]
  return a * (b / divisor)
}

export function add(a: Fraction, b: Fraction): Fraction {
  const denominator = leastCommonMultiple(a.denominator, b.denominator)
  const numerator = a.numerator * (denominator / a.denominator) + b.numerator * (denominator / b.denominator)
  return fraction(numerator, denominator)
}

/** Adds by halves and seeks no common factor, so that many unlike denominators do not take quadratic time. */
export function sum(values: readonly Fraction[], from = 0, to = values.length): Fraction {
  if (to - from < 2) return values[from] ?? ZERO
  const middle = (from + to) >> 1
  const a = sum(values, from, middle)
  const b = sum(values, middle, to)
  if (a.denominator === b.denominator) return fraction(a.numerator + b.numerator, a.denominator)
  return fraction(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator)
}

export function subtract(a: Fraction, b: Fraction): Fraction {
  return add(a, fraction(-b.numerator, b.denominator))
}

export function multiply(a: Fraction, b: Fraction): Fraction {
  return fraction(a.numerator * b.numerator, a.denominator * b.denominator)
}

export function times(value: Fraction, factor: bigint): Fraction {
  return fraction(value.numerator * factor, value.denominator)
}

export function compareWhole(a: bigint, b: bigint): number {
  return a < b ? -1 : a > b ? 1 : 0
}

export function compare(a: Fraction, b: Fraction): number {
  if (a.denominator === b.denominator) return compareWhole(a.numerator, b.numerator)
  return compareWhole(a.numerator * b.denominator, b.numerator * a.denominator)
}

export function min(a: Fraction, b: Fraction): Fraction {
  return compare(a, b) <= 0 ? a : b
}

/** For values from zero up. */
export function roundDown({ numerator, denominator }: Fraction): bigint {
  return numerator / denominator
}

/** For values from zero up. */
export function roundHalfUp({ numerator, denominator }: Fraction): bigint {
  return denominator === 1n ? numerator : (2n * numerator + denominator) / (2n * denominator)
}
