import { Autocomplete, type AutocompleteProps } from "@mantine/core"
import type { ReactNode } from "react"
import { lastCurrency } from "../session/usual-currency.js"

const COMMON = "USD EUR GBP JPY CAD AUD CHF CNY INR BRL MXN SEK NOK DKK PLN NZD SGD HKD AED ZAR".split(" ")

/** Suggests common codes, and takes any. */
export function CurrencyInput({ onChange, ...props }: AutocompleteProps): ReactNode {
  return (
    <Autocomplete
      label="Currency"
      data={COMMON}
      maxLength={3}
      {...props}
      onChange={(text) => {
        if (text.length === 3) lastCurrency.set(text.toUpperCase())
        onChange?.(text.toUpperCase())
      }}
    />
  )
}
