import { Checkbox, NativeSelect, NumberInput } from "@mantine/core"
import type { ReactNode } from "react"
import { CurrencyInput } from "../../forms/currency-input.js"
import { FieldRow, Folded } from "../../forms/layout.js"
import { usualCurrency } from "../../session/usual-currency.js"
import { Section } from "../../ui/section.js"
import type { SectionProps } from "./section-props.js"
import { TargetFields } from "./target-fields.js"
import { TierList } from "./tier-list.js"

const TYPES = [
  { value: "percentage", label: "Percentage" },
  { value: "fixed", label: "Fixed amount" },
]

export function DiscountSection({ form }: SectionProps): ReactNode {
  const method = form.values.application_method
  const isFixed = method.type === "fixed"
  const { tiers, max_discount_amount } = form.getInitialValues().application_method
  return (
    <Section title="Discount">
      <FieldRow columns={3}>
        <NativeSelect
          label="Type"
          data={TYPES}
          {...form.getInputProps("application_method.type")}
          onChange={({ target }) => {
            form.setFieldValue("application_method.type", target.value === "fixed" ? "fixed" : "percentage")
            if (target.value === "fixed" && !method.currency_code)
              form.setFieldValue("application_method.currency_code", usualCurrency())
          }}
        />
        <NumberInput
          label={isFixed ? "Amount off" : "Percent off"}
          required
          rightSection={isFixed ? undefined : "%"}
          rightSectionWidth={32}
          {...form.getInputProps("application_method.value")}
        />
        <CurrencyInput
          required={isFixed}
          placeholder={isFixed ? undefined : "Any"}
          {...form.getInputProps("application_method.currency_code")}
        />
      </FieldRow>
      {form.values.type === "standard" && <TargetFields form={form} />}
      <Checkbox
        label="Take it off prices that include tax"
        description="Otherwise it comes off the price before tax."
        {...form.getInputProps("is_tax_inclusive", { type: "checkbox" })}
      />
      <Folded title="Cap and tiers" isOpen={tiers.length > 0 || max_discount_amount !== ""}>
        <FieldRow>
          <NumberInput
            label="Largest discount"
            placeholder="No cap"
            description="The most that one order gets. Needs a currency."
            {...form.getInputProps("application_method.max_discount_amount")}
          />
        </FieldRow>
        <TierList form={form} />
      </Folded>
    </Section>
  )
}
