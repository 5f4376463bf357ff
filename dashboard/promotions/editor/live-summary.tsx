import type { ReactNode } from "react"
import { byId } from "../../api/client.js"
import { useApi } from "../../api/queries.js"
import { campaignDraftOf } from "../../campaigns/draft.js"
import { useSession } from "../../session/session.js"
import type { PromotionDraft } from "../draft.js"
import { Summary } from "../summary.js"

export function LiveSummary({ draft }: { draft: PromotionDraft }): ReactNode {
  const { can } = useSession()
  const id = draft.campaign_choice === "existing" ? draft.campaign_id : null
  const { data } = useApi("get", "/admin/campaigns/{id}", byId(id ?? ""), {
    enabled: id !== null && can("GET /admin/campaigns/{id}"),
  })
  return (
    <Summary
      draft={draft}
      campaign={draft.campaign_choice === "new" ? draft.campaign : data && campaignDraftOf(data.campaign)}
    />
  )
}
