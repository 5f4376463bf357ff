import { Checkbox, NumberInput, Textarea, TextInput } from "@mantine/core"
import type { ReactNode } from "react"
import { FieldRow, Folded } from "../../forms/layout.js"
import { Section } from "../../ui/section.js"
import type { SectionProps } from "./section-props.js"

export function CombiningSection({ form }: SectionProps): ReactNode {
  const { priority, group, metadata } = form.getInitialValues()
  return (
    <Section title="With other promotions">
      <Checkbox
        label="Never combine it with another"
        description="The offer with the higher priority wins, then the one that is better for the customer."
        {...form.getInputProps("is_exclusive", { type: "checkbox" })}
      />
      <Folded title="Priority, group and metadata" isOpen={priority !== 0 || group !== "" || metadata !== ""}>
        <FieldRow>
          <NumberInput
            label="Priority"
            description="Higher ones apply first."
            allowNegative
            allowDecimal={false}
            {...form.getInputProps("priority")}
          />
          <TextInput
            label="Group"
            description="Of the promotions in a group, only one applies."
            {...form.getInputProps("group")}
          />
        </FieldRow>
        <Textarea
          label="Metadata"
          description="A JSON object for your own use."
          rows={3}
          resize="vertical"
          {...form.getInputProps("metadata")}
        />
      </Folded>
    </Section>
  )
}
