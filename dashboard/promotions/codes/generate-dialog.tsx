import { NumberInput, TextInput } from "@mantine/core"
import { useForm } from "@mantine/form"
import type { ReactNode } from "react"
import { api, byId, dataOf } from "../../api/client.js"
import { countOf, type TypedNumber } from "../../format/numbers.js"
import { FormDialog } from "../../forms/form-dialog.js"
import { FieldRow } from "../../forms/layout.js"
import { TimeInput } from "../../forms/time-input.js"
import { notify } from "../../ui/notices.js"

interface Values extends Record<"count" | "length" | "limit", TypedNumber> {
  prefix: string
  expires_at: string | null
}

export function GenerateDialog({ id }: { id: string }): ReactNode {
  const form = useForm<Values>({ initialValues: { count: 100, prefix: "", length: 10, limit: 1, expires_at: null } })

  async function generate({ count, prefix, length, limit, expires_at }: Values): Promise<void> {
    const body = {
      count: Number(count),
      length: Number(length),
      limit: Number(limit),
      prefix: prefix || undefined,
      expires_at: expires_at ?? undefined,
    }
    const { created } = await dataOf(api.POST("/admin/promotions/{id}/codes/generate", { ...byId(id), body }))
    notify(`${countOf(created, "code")} generated`)
  }

  return (
    <FormDialog title="Generate codes" verb="Generate codes" form={form} submit={generate}>
      <FieldRow>
        <NumberInput label="How many" required allowDecimal={false} data-autofocus {...form.getInputProps("count")} />
        <NumberInput label="Uses of each" required allowDecimal={false} {...form.getInputProps("limit")} />
        <TextInput label="Prefix" placeholder="None" {...form.getInputProps("prefix")} />
        <NumberInput label="Random characters" required allowDecimal={false} {...form.getInputProps("length")} />
      </FieldRow>
      <TimeInput label="Expires" description="Leave empty for never." {...form.getInputProps("expires_at")} />
    </FormDialog>
  )
}
