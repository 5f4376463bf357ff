import { NativeSelect, NumberInput } from "@mantine/core"
import type { ReactNode } from "react"
import { FieldRow } from "../../forms/layout.js"
import { RuleList } from "./rule-list.js"
import type { SectionProps } from "./section-props.js"

const TARGETS = [
  { value: "order", label: "The whole order" },
  { value: "items", label: "Chosen items" },
  { value: "shipping_methods", label: "Shipping" },
] as const

const ALLOCATIONS = [
  { value: "across", label: "All of them together" },
  { value: "each", label: "Each unit" },
  { value: "once", label: "The cheapest units" },
]

export function TargetFields({ form }: SectionProps): ReactNode {
  const method = form.values.application_method
  const { target_type: target, allocation } = method
  // Rules about items mean nothing for shipping, and the other way round.
  const retarget = (chosen: string): void => {
    const target_type = TARGETS.find(({ value }) => value === chosen)?.value ?? "order"
    const initial = form.getInitialValues().application_method
    const target_rules = target_type === initial.target_type ? initial.target_rules : []
    form.setFieldValue("application_method", { ...method, target_type, target_rules, allocation: "across" })
  }
  return (
    <>
      <FieldRow columns={3}>
        <NativeSelect
          label="Applies to"
          data={TARGETS}
          {...form.getInputProps("application_method.target_type")}
          onChange={(event) => retarget(event.target.value)}
        />
        {(target !== "order" || allocation !== "across") && (
          <NativeSelect label="Taken off" data={ALLOCATIONS} {...form.getInputProps("application_method.allocation")} />
        )}
        {allocation !== "across" && (
          <NumberInput
            label={allocation === "each" ? "Most units a line" : "Most units an order"}
            required
            allowDecimal={false}
            {...form.getInputProps("application_method.max_quantity")}
          />
        )}
      </FieldRow>
      {target !== "order" && (
        <RuleList
          form={form}
          path="application_method.target_rules"
          rules={method.target_rules}
          scope={target}
          noun={target === "items" ? "item rule" : "shipping rule"}
        />
      )}
    </>
  )
}
