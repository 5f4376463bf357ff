import { Select, type SelectProps } from "@mantine/core"
import type { ReactNode } from "react"
import { messageOf } from "../api/api-error.js"
import { useApi } from "../api/queries.js"

const ALL_NAMES = { params: { query: { fields: "id,name", order: "-created_at", limit: "10000" } } }

export function CampaignSelect(props: SelectProps): ReactNode {
  const { data, error } = useApi("get", "/admin/campaigns", ALL_NAMES)
  return (
    <Select
      label="Which campaign"
      required
      searchable
      limit={50}
      nothingFoundMessage={error ? messageOf(error) : data ? "No campaign found" : "Loading"}
      data={data?.campaigns.map(({ id, name }) => ({ value: id, label: name }))}
      {...props}
    />
  )
}
