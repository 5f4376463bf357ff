import { NativeSelect, Text } from "@mantine/core"
import { useForm } from "@mantine/form"
import type { ReactNode } from "react"
import { api, byId, dataOf } from "../api/client.js"
import type { ApiKey } from "../api/types.js"
import { FormDialog } from "../forms/form-dialog.js"
import { TokenDialog } from "./token-dialog.js"

const DELAYS = [
  { value: "0", label: "Now" },
  { value: "3600", label: "In an hour" },
  { value: "86400", label: "In 24 hours" },
  { value: "604800", label: "In 7 days" },
]

export function RotateDialog({ apiKey: { id, title } }: { apiKey: ApiKey }): ReactNode {
  const form = useForm({ initialValues: { grace_seconds: "3600" } })

  async function rotate({ grace_seconds }: typeof form.values): Promise<ReactNode> {
    const body = { grace_seconds: Number(grace_seconds) }
    return (
      <TokenDialog apiKey={(await dataOf(api.POST("/admin/api-keys/{id}/rotate", { ...byId(id), body }))).api_key} />
    )
  }

  return (
    <FormDialog title={`Rotate ${title}?`} verb="Rotate key" form={form} submit={rotate}>
      <Text>You get a new key with the same settings. If the old one has leaked, stop it now.</Text>
      <NativeSelect label="The old key stops working" data={DELAYS} {...form.getInputProps("grace_seconds")} />
    </FormDialog>
  )
}

export function RevokeDialog({ apiKey: { id, title } }: { apiKey: ApiKey }): ReactNode {
  const form = useForm({ initialValues: { revoke_in: "0" } })
  const revoke = ({ revoke_in }: typeof form.values): Promise<unknown> =>
    api.POST("/admin/api-keys/{id}/revoke", { ...byId(id), body: { revoke_in: Number(revoke_in) } })
  return (
    <FormDialog
      isDestructive
      title={`Revoke ${title}?`}
      verb="Revoke key"
      done={form.values.revoke_in === "0" ? "Key revoked" : "Revocation scheduled"}
      form={form}
      submit={revoke}
    >
      <Text>Requests with this key will be refused. This cannot be undone.</Text>
      <NativeSelect label="It stops working" data={DELAYS} {...form.getInputProps("revoke_in")} />
    </FormDialog>
  )
}
