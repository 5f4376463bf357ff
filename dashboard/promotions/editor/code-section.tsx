import { Group, NativeSelect, Radio, TextInput } from "@mantine/core"
import type { ReactNode } from "react"
import { FieldRow } from "../../forms/layout.js"
import { Section } from "../../ui/section.js"
import type { SectionProps } from "./section-props.js"

const STATUSES = [
  { value: "active", label: "Active" },
  { value: "draft", label: "Draft" },
  { value: "inactive", label: "Inactive" },
]

export function CodeSection({ form }: SectionProps): ReactNode {
  const { is_automatic, requires_unique_code } = form.values
  const trigger = is_automatic ? "automatic" : requires_unique_code ? "unique" : "code"
  const hint = {
    code: "What customers type, in any case.",
    unique: "Only names the promotion. Add its codes after saving.",
    automatic: "Names the discount in carts and reports.",
  }[trigger]
  return (
    <Section title="Code">
      <Radio.Group
        label="How customers get it"
        value={trigger}
        onChange={(chosen) =>
          form.setValues({ is_automatic: chosen === "automatic", requires_unique_code: chosen === "unique" })
        }
      >
        <Group mt={6} gap="lg">
          <Radio value="code" label="One shared code" />
          <Radio value="unique" label="Unique codes" />
          <Radio value="automatic" label="Automatically" />
        </Group>
      </Radio.Group>
      <FieldRow>
        <TextInput label="Code" description={hint} required autoComplete="off" {...form.getInputProps("code")} />
        <NativeSelect
          label="Status"
          description="Only an active promotion applies."
          data={STATUSES}
          {...form.getInputProps("status")}
        />
      </FieldRow>
    </Section>
  )
}
