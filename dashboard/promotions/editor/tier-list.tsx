import { NativeSelect, NumberInput, Text } from "@mantine/core"
import type { ReactNode } from "react"
import { AddButton, FieldRow, ListItem } from "../../forms/layout.js"
import type { SectionProps } from "./section-props.js"

const PATH = "application_method.tiers"
const MEASURES = [
  { value: "min_subtotal", label: "Their price before discounts" },
  { value: "min_quantity", label: "Their number of units" },
]

export function TierList({ form }: SectionProps): ReactNode {
  const { tiers, tier_measure, type } = form.values.application_method
  const countsUnits = tier_measure === "min_quantity"
  return (
    <>
      <Text c="dimmed">Tiers give more for buying more. The highest tier reached replaces the discount above.</Text>
      {tiers.length > 0 && (
        <FieldRow>
          <NativeSelect
            label="Measure the discounted lines by"
            data={MEASURES}
            {...form.getInputProps("application_method.tier_measure")}
            data-path={PATH}
            error={form.errors[PATH]}
          />
        </FieldRow>
      )}
      {tiers.map((_, at) => (
        <ListItem key={at} name={`tier ${at + 1}`} onRemove={() => form.removeListItem(PATH, at)}>
          <FieldRow>
            <NumberInput
              label={countsUnits ? "From units" : "From amount"}
              required
              allowDecimal={!countsUnits}
              {...form.getInputProps(`${PATH}.${at}.threshold`)}
            />
            <NumberInput
              label={type === "fixed" ? "Amount off" : "Percent off"}
              required
              {...form.getInputProps(`${PATH}.${at}.value`)}
            />
          </FieldRow>
        </ListItem>
      ))}
      <AddButton onClick={() => form.insertListItem(PATH, { threshold: "", value: "" })}>Add tier</AddButton>
    </>
  )
}
