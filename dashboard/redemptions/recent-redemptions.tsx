import { Text } from "@mantine/core"
import type { ReactNode } from "react"
import { useApi } from "../api/queries.js"
import { useSession } from "../session/session.js"
import { Rows } from "../tables/rows.js"
import { LinkIfAllowed } from "../ui/actions.js"
import { Loaded } from "../ui/loaded.js"
import { Section } from "../ui/section.js"
import { REDEMPTION_COLUMNS } from "./columns.js"

const COLUMNS = REDEMPTION_COLUMNS.filter(({ title }) => title !== "Codes")

export function RecentRedemptions({ filter }: { filter?: { promotion_id: string } }): ReactNode {
  const enabled = useSession().can("GET /admin/redemptions")
  const query = useApi(
    "get",
    "/admin/redemptions",
    { params: { query: { ...filter, limit: "5", order: "-created_at" } } },
    { enabled },
  )
  const all = `/redemptions${filter ? `?promotion_id=${filter.promotion_id}` : ""}`
  return (
    enabled && (
      <Section
        title="Latest redemptions"
        actions={
          Boolean(query.data?.count) && <LinkIfAllowed label="See all" needs="GET /admin/redemptions" to={all} />
        }
      >
        <Loaded query={query}>
          {({ redemptions }) =>
            redemptions.length === 0 ? (
              <Text c="dimmed">None yet.</Text>
            ) : (
              <Rows rows={redemptions} columns={COLUMNS} open={({ id }) => `/redemptions/${id}`} />
            )
          }
        </Loaded>
      </Section>
    )
  )
}
