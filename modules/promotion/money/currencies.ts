/**
 * ISO 4217 codes by their number of minor digits. `Intl` is not used: it follows CLDR, which differs for a dozen
 * currencies and between Node releases. Recently withdrawn codes stay, so that stored promotions keep working.
 */
const CODES_BY_MINOR_DIGITS = {
  0: "bif clp djf gnf isk jpy kmf krw pyg rwf ugx uyi vnd vuv xaf xof xpf",
  2: `aed afn all amd ang aoa ars aud awg azn bam bbd bdt bgn bmd bnd bob bov brl bsd btn bwp byn bzd cad cdf che chf
      chw cny cop cou crc cuc cup cve czk dkk dop dzd egp ern etb eur fjd fkp gbp gel ghs gip gmd gtq gyd hkd hnl hrk
      htg huf idr ils inr irr jmd kes kgs khr kpw kyd kzt lak lbp lkr lrd lsl mad mdl mga mkd mmk mnt mop mru mur mvr
      mwk mxn mxv myr mzn nad ngn nio nok npr nzd pab pen pgk php pkr pln qar ron rsd rub sar sbd scr sdg sek sgd shp
      sle sll sos srd ssp stn svc syp szl thb tjs tmt top try ttd twd tzs uah usd usn uyu uzs ved ves wst xad xcd xcg
      yer zar zmw zwg zwl`,
  3: "bhd iqd jod kwd lyd omr tnd",
  4: "clf uyw",
}

const MINOR_DIGITS = new Map(
  Object.entries(CODES_BY_MINOR_DIGITS).flatMap(([digits, codes]) =>
    codes.split(/\s+/).map((code) => [code, Number(digits)] as const),
  ),
)

/** The decimal places of a currency, given in any case, or `undefined` when ISO 4217 lacks it. */
export function minorDigitsOf(code: string): number | undefined {
  // Outside ASCII, lower-casing would turn the Kelvin sign into a "k".
  return MINOR_DIGITS.get(code) ?? (/^[a-zA-Z]{3}$/.test(code) ? MINOR_DIGITS.get(code.toLowerCase()) : undefined)
}
