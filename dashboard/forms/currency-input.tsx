import { Autocomplete, type AutocompleteProps } from "@mantine/core"
import type { ReactNode } from "react"
import { createSavedStore } from "../store.js"

const COMMON = "USD EUR GBP JPY CAD AUD CHF CNY INR BRL MXN SEK NOK DKK PLN NZD SGD HKD AED ZAR".split(" ")

const lastChosen = createSavedStore("currency")

/** Most shops have one currency, so a new form starts with the one last chosen. */
export function usualCurrency(): string {
  return lastChosen.get() || "USD"
}

/** Suggests common codes, and takes any. */
export function CurrencyInput({ onChange, ...props }: AutocompleteProps): ReactNode {
  return (
    <Autocomplete
      label="Currency"
      data={COMMON}
      maxLength={3}
      {...props}
      onChange={(text) => {
        if (text.length === 3) lastChosen.set(text.toUpperCase())
        onChange?.(text.toUpperCase())
      }}
    />
  )
}
