import { Text } from "@mantine/core"
import type { ReactNode } from "react"
import { api, byId } from "../api/client.js"
import { useApi } from "../api/queries.js"
import type { Promotion } from "../api/types.js"
import { PROMOTION_COLUMNS } from "../promotions/columns.js"
import { Rows } from "../tables/rows.js"
import { ActionButton, ActionMenu } from "../ui/actions.js"
import { confirmFirst } from "../ui/confirm.js"
import { openDialog } from "../ui/dialog.js"
import { Loaded } from "../ui/loaded.js"
import { Section } from "../ui/section.js"
import { AddPromotionsDialog } from "./add-promotions-dialog.js"

const SHOWN = 100
const needs = "POST /admin/campaigns/{id}/promotions"

function takeOut(id: string, promotion: Promotion): void {
  confirmFirst({
    title: `Take ${promotion.code} out of the campaign?`,
    consequence: "It keeps its status, and the campaign's dates and budget no longer limit it.",
    verb: "Take out",
    done: "Promotion taken out",
    act: () => api.POST("/admin/campaigns/{id}/promotions", { ...byId(id), body: { remove: [promotion.id] } }),
  })
}

export function PromotionsSection({ id }: { id: string }): ReactNode {
  const query = useApi("get", "/admin/promotions", {
    params: { query: { campaign_id: id, limit: String(SHOWN), order: "-created_at" } },
  })
  return (
    <Section
      title="Promotions"
      actions={
        <ActionButton
          size="xs"
          label="Add promotions"
          needs={needs}
          to={() => openDialog(<AddPromotionsDialog id={id} />)}
        />
      }
    >
      <Loaded query={query}>
        {({ promotions, count }) =>
          count === 0 ? (
            <Text c="dimmed">None yet. A campaign gives discounts only through its promotions.</Text>
          ) : (
            <>
              <Rows
                rows={promotions}
                columns={PROMOTION_COLUMNS}
                open={(promotion) => `/promotions/${promotion.id}`}
                menu={(promotion) => (
                  <ActionMenu
                    of={promotion.code}
                    actions={[{ label: "Take out", needs, to: () => takeOut(id, promotion) }]}
                  />
                )}
              />
              {count > SHOWN && (
                <Text c="dimmed">
                  These are the newest {SHOWN} of {count}.
                </Text>
              )}
            </>
          )
        }
      </Loaded>
    </Section>
  )
}
