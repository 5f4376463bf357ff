import { type Fraction, fraction, roundHalfUp, ZERO } from "../money/fraction.js"
import type { Basis, Line } from "./line.js"

/** Whole minor units taken on each basis. Holding these rather than what is left keeps fractions from growing. */
type Taken = Record<Basis, bigint>

/** What earlier promotions have left of each line. */
export class Balances {
  readonly #taken = new Map<Line, Taken | "all">()
  readonly #unitsServing = new Map<Line, number>()

  /** The line's amount on `basis`, times the fraction of the line that is still undiscounted. */
  restOf(line: Line, basis: Basis): Fraction {
    const taken = this.#taken.get(line)
    if (taken === undefined) return fraction(line[basis])
    if (taken === "all") return ZERO
    const other = basis === "net" ? "gross" : "net"
    const rest = line[basis] - taken[basis]
    if (taken[other] === 0n || line.net === line.gross) return fraction(rest - taken[other])
    return fraction(rest * line[other] - taken[other] * line[basis], line[other])
  }

  take(line: Line, basis: Basis, amount: bigint): void {
    const taken = this.#taken.get(line) ?? { net: 0n, gross: 0n }
    if (taken === "all" || amount >= roundHalfUp(this.restOf(line, basis))) {
      this.#taken.set(line, "all")
    } else {
      taken[basis] += amount
      this.#taken.set(line, taken)
    }
  }

  /** How far the cart's total on `basis` has come down, with each line rounded. */
  reductionOf(basis: Basis): bigint {
    let reduction = 0n
    for (const line of this.#taken.keys()) reduction += line[basis] - roundHalfUp(this.restOf(line, basis))
    return reduction
  }

  /** Units that no applied buy-get has counted as bought or given as a reward. */
  freeUnitsOf(line: Line): number {
    return line.quantity - (this.#unitsServing.get(line) ?? 0)
  }

  useUnits(line: Line, units: number): void {
    this.#unitsServing.set(line, (this.#unitsServing.get(line) ?? 0) + units)
  }

  copy(): Balances {
    const copy = new Balances()
    for (const [line, taken] of this.#taken) copy.#taken.set(line, taken === "all" ? taken : { ...taken })
    for (const [line, units] of this.#unitsServing) copy.#unitsServing.set(line, units)
    return copy
  }
}
