import { Checkbox, Stack, Text, TextInput } from "@mantine/core"
import { useForm } from "@mantine/form"
import { useDebouncedState } from "@mantine/hooks"
import type { ReactNode } from "react"
import { api, byId } from "../api/client.js"
import { KEEP_SHOWING, useApi } from "../api/queries.js"
import { FormDialog } from "../forms/form-dialog.js"
import { Loaded } from "../ui/loaded.js"

const TYPING_PAUSE_MILLISECONDS = 200

export function AddPromotionsDialog({ id }: { id: string }): ReactNode {
  const form = useForm({
    initialValues: { add: [] as string[] },
    validate: { add: (ids) => (ids.length === 0 ? "Choose at least one." : null) },
  })
  const [q, search] = useDebouncedState("", TYPING_PAUSE_MILLISECONDS)
  const params = { query: { q, fields: "code,campaign_id", order: "-created_at", limit: "100" } }
  const query = useApi("get", "/admin/promotions", { params }, KEEP_SHOWING)
  const add = (body: typeof form.values): Promise<unknown> =>
    api.POST("/admin/campaigns/{id}/promotions", { ...byId(id), body })

  return (
    <FormDialog title="Add promotions" verb="Add promotions" done="Promotions added" form={form} submit={add}>
      <TextInput
        type="search"
        aria-label="Search by code"
        placeholder="Search by code"
        data-autofocus
        onChange={({ target }) => search(target.value)}
      />
      <Checkbox.Group
        label={`Promotions (${form.values.add.length} chosen)`}
        description="To move one from another campaign, edit the promotion."
        {...form.getInputProps("add")}
      >
        <Loaded query={query}>
          {({ promotions }) => {
            const free = promotions.filter(({ campaign_id }) => campaign_id === null)
            return (
              <Stack gap="xs" py="xs" px={4} mah={280} style={{ overflowY: "auto" }}>
                {free.map((promotion) => (
                  <Checkbox key={promotion.id} value={promotion.id} label={promotion.code} />
                ))}
                {free.length === 0 && <Text c="dimmed">None found that is in no campaign yet.</Text>}
              </Stack>
            )
          }}
        </Loaded>
      </Checkbox.Group>
    </FormDialog>
  )
}
