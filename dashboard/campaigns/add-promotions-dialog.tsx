import { MultiSelect } from "@mantine/core"
import { useForm } from "@mantine/form"
import { useDebouncedValue } from "@mantine/hooks"
import { useState, type ReactNode } from "react"
import { api, byId } from "../api/client.js"
import { KEEP_SHOWING, useApi } from "../api/queries.js"
import { FormDialog } from "../forms/form-dialog.js"

export function AddPromotionsDialog({ id }: { id: string }): ReactNode {
  const form = useForm({
    initialValues: { add: [] as string[] },
    validate: { add: (ids) => (ids.length === 0 ? "Choose at least one." : null) },
  })
  const [search, setSearch] = useState("")
  const [q] = useDebouncedValue(search, 200)
  const query = { q, fields: "id,code,campaign_id", order: "-created_at", limit: "100" }
  const { data } = useApi("get", "/admin/promotions", { params: { query } }, KEEP_SHOWING)
  const free = data?.promotions.filter(({ campaign_id }) => campaign_id === null)
  return (
    <FormDialog
      title="Add promotions"
      verb="Add promotions"
      done="Promotions added"
      form={form}
      submit={(body) => api.POST("/admin/campaigns/{id}/promotions", { ...byId(id), body })}
    >
      <MultiSelect
        label="Promotions"
        description="Those in no campaign yet. To move one from another campaign, edit it."
        searchable
        searchValue={search}
        onSearchChange={setSearch}
        nothingFoundMessage="No promotion found"
        comboboxProps={{ position: "top" }}
        maxDropdownHeight={140}
        data={free?.map((promotion) => ({ value: promotion.id, label: promotion.code }))}
        {...form.getInputProps("add")}
      />
    </FormDialog>
  )
}
