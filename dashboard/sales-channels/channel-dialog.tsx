import { Checkbox, TextInput } from "@mantine/core"
import { useForm } from "@mantine/form"
import type { ReactNode } from "react"
import { api, byId } from "../api/client.js"
import type { SalesChannel } from "../api/types.js"
import { textOrNull } from "../format/words.js"
import { FormDialog } from "../forms/form-dialog.js"

export function ChannelDialog({ channel }: { channel?: SalesChannel }): ReactNode {
  const form = useForm({
    initialValues: {
      name: channel?.name ?? "",
      description: channel?.description ?? "",
      is_disabled: channel?.is_disabled ?? false,
    },
  })

  function save(values: typeof form.values): Promise<unknown> {
    const body = { ...values, description: textOrNull(values.description) }
    return channel
      ? api.POST("/admin/sales-channels/{id}", { ...byId(channel.id), body })
      : api.POST("/admin/sales-channels", { body })
  }

  return (
    <FormDialog
      title={channel ? "Edit sales channel" : "New sales channel"}
      verb={channel ? "Save changes" : "Create channel"}
      done="Sales channel saved"
      form={form}
      submit={save}
    >
      <TextInput label="Name" required data-autofocus {...form.getInputProps("name")} />
      <TextInput label="Description" {...form.getInputProps("description")} />
      <Checkbox label="Disabled" {...form.getInputProps("is_disabled", { type: "checkbox" })} />
    </FormDialog>
  )
}
