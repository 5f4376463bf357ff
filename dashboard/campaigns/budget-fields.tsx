import { NativeSelect, NumberInput, Select, TextInput } from "@mantine/core"
import type { GetInputPropsReturnType } from "@mantine/form"
import { useState, type ReactNode } from "react"
import { CurrencyInput } from "../forms/currency-input.js"
import { FieldRow } from "../forms/layout.js"
import { TIME_ZONES } from "../session/time-zone.js"
import { countsMoney, isPerCustomer, type BudgetDraft } from "./draft.js"

const TYPES = [
  { value: "none", label: "No budget" },
  { value: "spend", label: "Money, in all" },
  { value: "usage", label: "Uses, in all" },
  { value: "spend_by_attribute", label: "Money, for each customer" },
  { value: "use_by_attribute", label: "Uses, for each customer" },
]
const HOLDERS = [
  { value: "customer", label: "Customer ID or email" },
  { value: "customer_id", label: "Customer ID" },
  { value: "customer_email", label: "Email" },
  { value: "", label: "Another field…" },
]
const PERIODS = [
  { value: "never", label: "Never" },
  ...["day", "week", "month", "year"].map((value) => ({ value, label: `Every ${value}` })),
]

interface BudgetFieldsProps {
  field: (name: string) => GetInputPropsReturnType
  budget: BudgetDraft
}

export function LimitField({ field, budget }: BudgetFieldsProps): ReactNode {
  const label = `${countsMoney(budget) ? "Most money" : "Most uses"} ${isPerCustomer(budget) ? "for each customer" : "in all"}`
  return (
    <NumberInput label={label} placeholder="No limit" allowDecimal={countsMoney(budget)} {...field("budget.limit")} />
  )
}

export function BudgetFields({ field, budget }: BudgetFieldsProps): ReactNode {
  const hasBudget = budget.type !== "none"
  const [isCustom, setCustom] = useState(!HOLDERS.some(({ value }) => value !== "" && value === budget.attribute))
  const chooseHolder = (attribute: string): void => {
    const setAttribute = field("budget.attribute").onChange as (value: string) => void
    setAttribute(attribute)
    setCustom(attribute === "")
  }
  return (
    <FieldRow>
      <NativeSelect
        label="Budget"
        description="Only its limit can change later."
        data={TYPES}
        {...field("budget.type")}
      />
      {hasBudget && <LimitField field={field} budget={budget} />}
      {countsMoney(budget) && (
        <CurrencyInput
          label="Budget currency"
          required={budget.type === "spend"}
          placeholder="Each one separately"
          {...field("budget.currency_code")}
        />
      )}
      {isPerCustomer(budget) && (
        <NativeSelect
          label="Tell customers apart by"
          data={HOLDERS}
          value={isCustom ? "" : budget.attribute}
          onChange={({ target }) => chooseHolder(target.value)}
        />
      )}
      {isPerCustomer(budget) && isCustom && (
        <TextInput
          label="Path of the cart's field"
          required
          description="Such as customer.company_id."
          {...field("budget.attribute")}
        />
      )}
      {hasBudget && <NativeSelect label="Starts afresh" data={PERIODS} {...field("budget.reset.every")} />}
      {hasBudget && budget.reset.every !== "never" && (
        <Select label="At midnight in" searchable limit={50} data={TIME_ZONES} {...field("budget.reset.time_zone")} />
      )}
    </FieldRow>
  )
}
