import { NativeSelect, NumberInput } from "@mantine/core"
import type { ReactNode } from "react"
import { FieldRow } from "../../forms/layout.js"
import { Section } from "../../ui/section.js"
import { RuleList } from "./rule-list.js"
import type { SectionProps } from "./section-props.js"

const STRATEGIES = [
  { value: "cheapest_first", label: "The cheapest" },
  { value: "most_expensive_first", label: "The most expensive" },
]

export function BuyGetSection({ form }: SectionProps): ReactNode {
  const { buy_rules, target_rules, target_type } = form.values.application_method
  const quantity = (label: string, field: string): ReactNode => (
    <NumberInput label={label} required allowDecimal={false} {...form.getInputProps(`application_method.${field}`)} />
  )
  return (
    <>
      <Section title="The customer buys">
        <FieldRow columns={3}>{quantity("Units to buy", "buy_rules_min_quantity")}</FieldRow>
        <RuleList
          form={form}
          path="application_method.buy_rules"
          rules={buy_rules}
          scope="items"
          noun="buy rule"
          needsOne
        />
      </Section>
      <Section title="The customer gets">
        <FieldRow columns={3}>
          {quantity("Units rewarded", "apply_to_quantity")}
          {quantity("Most units an order", "max_quantity")}
          <NativeSelect
            label="Reward first"
            data={STRATEGIES}
            {...form.getInputProps("application_method.target_selection_strategy")}
          />
        </FieldRow>
        <RuleList
          form={form}
          path="application_method.target_rules"
          rules={target_rules}
          scope={target_type === "order" ? "items" : target_type}
          noun="reward rule"
          needsOne
        />
      </Section>
    </>
  )
}
