import { MultiSelect, NumberInput, Radio, Stack, Text, TextInput } from "@mantine/core"
import { useForm } from "@mantine/form"
import type { ReactNode } from "react"
import type { ApiKey } from "../api/types.js"
import { FormDialog } from "../forms/form-dialog.js"
import { FieldRow, Folded } from "../forms/layout.js"
import { TimeInput } from "../forms/time-input.js"
import { RoleCheckboxes } from "../roles/role-checkboxes.js"
import { choicesOf, useChannelNames } from "../sales-channels/choices.js"
import { useSession } from "../session/session.js"
import { createKey, keyDraftOf, updateKey, type KeyDraft } from "./key-draft.js"
import { TokenDialog } from "./token-dialog.js"

export function KeyDialog({ apiKey }: { apiKey?: ApiKey }): ReactNode {
  const { can } = useSession()
  const channels = useChannelNames()
  const choosesRoles = can("GET /admin/roles")
  const form = useForm<KeyDraft>({
    initialValues: keyDraftOf(apiKey),
    validate: {
      role_ids: (ids, { type }) =>
        !apiKey &&
        type === "secret" &&
        choosesRoles &&
        ids.length === 0 &&
        "Choose a role. A key with none can do nothing.",
    },
  })
  const isSecret = form.values.type === "secret"

  async function save(draft: KeyDraft): Promise<ReactNode> {
    if (!apiKey) return <TokenDialog {...await createKey(draft, choosesRoles)} />
    await updateKey(apiKey, draft)
    return null
  }

  return (
    <FormDialog
      title={apiKey ? "Edit key" : "New API key"}
      verb={apiKey ? "Save changes" : "Create key"}
      done={apiKey && "Key saved"}
      form={form}
      submit={save}
    >
      <TextInput label="Title" required data-autofocus {...form.getInputProps("title")} />
      {!apiKey && (
        <Radio.Group label="Type" {...form.getInputProps("type")}>
          <Stack gap="xs" mt="xs">
            <Radio value="secret" label="Secret" description="For your backend. It can do what its roles allow." />
            <Radio
              value="publishable"
              label="Publishable"
              description="For a storefront. It can price carts, but not spend budgets."
            />
          </Stack>
        </Radio.Group>
      )}
      {isSecret && choosesRoles && <RoleCheckboxes {...form.getInputProps("role_ids")} />}
      {isSecret && !choosesRoles && !apiKey && <Text c="dimmed">The key gets your own roles.</Text>}
      {!isSecret && can("POST /admin/api-keys/{id}/sales-channels") && (
        <MultiSelect
          label="Sales channels"
          searchable
          nothingFoundMessage="No channel found"
          data={choicesOf(channels, form.values.channel_ids)}
          {...form.getInputProps("channel_ids")}
        />
      )}
      <Folded title="Expiry and rate limit" isOpen={Boolean(apiKey?.expires_at ?? apiKey?.rate_limit)}>
        <TimeInput label="Expires" description="Empty means never." {...form.getInputProps("expires_at")} />
        <FieldRow>
          <NumberInput
            label="Most requests"
            placeholder="No limit"
            allowDecimal={false}
            {...form.getInputProps("rate_limit.requests")}
          />
          <NumberInput label="In seconds" allowDecimal={false} {...form.getInputProps("rate_limit.seconds")} />
        </FieldRow>
      </Folded>
    </FormDialog>
  )
}
