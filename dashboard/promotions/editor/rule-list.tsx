import type { ReactNode } from "react"
import { AddButton, ListItem } from "../../forms/layout.js"
import { newRule, type RuleDraft } from "../draft.js"
import { ATTRIBUTES, type RuleScope } from "../rule-vocabulary.js"
import { RuleFields } from "./rule-fields.js"
import type { SectionProps } from "./section-props.js"

interface RuleListProps extends SectionProps {
  path: "rules" | `application_method.${"target" | "buy"}_rules`
  rules: RuleDraft[]
  scope: RuleScope
  noun: string
  needsOne?: boolean
}

export function RuleList({ form, path, rules, scope, noun, needsOne }: RuleListProps): ReactNode {
  const [first] = ATTRIBUTES[scope]
  const add = (): void => form.insertListItem(path, newRule(first?.path ?? "", first?.kind ? "gte" : "in"))
  const isRemovable = !needsOne || rules.length > 1
  return (
    <>
      {rules.map((rule, at) => (
        <ListItem
          key={rule.key}
          name={`${noun} ${at + 1}`}
          onRemove={isRemovable ? () => form.removeListItem(path, at) : undefined}
        >
          <RuleFields form={form} path={`${path}.${at}`} rule={rule} scope={scope} />
        </ListItem>
      ))}
      <AddButton onClick={add}>{`Add ${noun}`}</AddButton>
    </>
  )
}
