import { NativeSelect, TextInput } from "@mantine/core"
import { useState, type ReactNode } from "react"
import { FieldRow } from "../../forms/layout.js"
import type { RuleDraft } from "../draft.js"
import { attributeAt, ATTRIBUTES, comparesNumbers, OPERATOR_LABELS, type RuleScope } from "../rule-vocabulary.js"
import { RuleValues } from "./rule-values.js"
import type { SectionProps } from "./section-props.js"

const OPERATORS = Object.entries(OPERATOR_LABELS).map(([value, label]) => ({ value, label }))

interface RuleFieldsProps extends SectionProps {
  path: string
  rule: RuleDraft
  scope: RuleScope
}

export function RuleFields({ form, path, rule, scope }: RuleFieldsProps): ReactNode {
  const known = attributeAt(scope, rule.attribute)
  const [isCustom, setCustom] = useState(!known)
  const choices = ATTRIBUTES[scope].map(({ path: value, label }) => ({ value, label }))

  const isShort = comparesNumbers(rule.operator)
  const values = <RuleValues form={form} path={`${path}.values`} rule={rule} />

  function choose(attribute: string): void {
    setCustom(attribute === "")
    form.setFieldValue(path, {
      ...rule,
      attribute,
      operator: attributeAt(scope, attribute)?.kind ? "gte" : "in",
      values: [],
    })
  }

  return (
    <>
      <FieldRow columns={isShort ? 3 : 2}>
        <NativeSelect
          aria-label="Field"
          data={[...choices, { value: "", label: "Another field…" }]}
          value={isCustom ? "" : known?.path}
          onChange={({ target }) => choose(target.value)}
        />
        <NativeSelect aria-label="Comparison" data={OPERATORS} {...form.getInputProps(`${path}.operator`)} />
        {isShort && values}
      </FieldRow>
      {!isShort && values}
      {isCustom && (
        <TextInput
          label="Path of the field"
          required
          maxLength={255}
          description={`Anything that your shop sends, such as ${scope === "cart" ? "shipping_address.country_code" : "product.brand"}.`}
          {...form.getInputProps(`${path}.attribute`)}
        />
      )}
    </>
  )
}
