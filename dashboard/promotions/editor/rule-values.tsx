import { MultiSelect, TagsInput, Textarea, TextInput } from "@mantine/core"
import type { ReactNode } from "react"
import { choicesOf, useChannelNames } from "../../sales-channels/choices.js"
import type { RuleDraft } from "../draft.js"
import { comparesNumbers } from "../rule-vocabulary.js"
import type { SectionProps } from "./section-props.js"

/** Past this many, one pill for each value is slow and hard to read. */
const MAX_PILLS = 50

export function RuleValues({ form, path, rule }: SectionProps & { path: string; rule: RuleDraft }): ReactNode {
  const channels = useChannelNames()
  const { values } = rule
  const field = { "aria-label": "Values", "data-path": path, error: form.errors[path] }
  const set = (next: string[]): void => form.setFieldValue(path, next)

  if (comparesNumbers(rule.operator) && values.length <= 1) {
    return (
      <TextInput
        {...field}
        aria-label="Value"
        inputMode="decimal"
        value={values[0] ?? ""}
        onChange={({ target }) => set(target.value.trim() ? [target.value.trim()] : [])}
      />
    )
  }
  if (rule.attribute === "sales_channel_id" && channels.size > 0) {
    return <MultiSelect {...field} searchable data={choicesOf(channels, values)} value={values} onChange={set} />
  }
  if (values.length > MAX_PILLS) {
    const linesOf = (text: string): string[] => text.split("\n").filter((line) => line.trim() !== "")
    return (
      <Textarea
        {...field}
        rows={6}
        description="One value a line."
        defaultValue={values.join("\n")}
        onBlur={({ target }) => set(linesOf(target.value))}
      />
    )
  }
  // Values are matched with their case, so two that differ only in it are not duplicates.
  const isDuplicate = (value: string): boolean => values.includes(value)
  return (
    <TagsInput
      {...field}
      placeholder={values.length === 0 ? "Type a value, then press Enter" : undefined}
      splitChars={[",", "\n"]}
      isDuplicate={isDuplicate}
      value={values}
      onChange={set}
    />
  )
}
