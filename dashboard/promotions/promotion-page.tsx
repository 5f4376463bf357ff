import type { ReactNode } from "react"
import { byId } from "../api/client.js"
import { useApi } from "../api/queries.js"
import type { Promotion } from "../api/types.js"
import { HistoryLink } from "../audit/history-link.js"
import { campaignDraftOf } from "../campaigns/draft.js"
import { playgroundFor } from "../playground/starting-cart.js"
import { RecentRedemptions } from "../redemptions/recent-redemptions.js"
import { useSession } from "../session/session.js"
import { ActionButton, LinkIfAllowed } from "../ui/actions.js"
import { Columns } from "../ui/columns.js"
import { Facts } from "../ui/facts.js"
import { LoadedPage } from "../ui/loaded.js"
import { Page } from "../ui/page.js"
import { Section } from "../ui/section.js"
import { Status } from "../ui/status.js"
import { Time } from "../ui/time.js"
import { CodesSection } from "./codes/codes-section.js"
import { usesOf } from "./columns.js"
import { draftOf } from "./draft.js"
import { PromotionMenu } from "./promotion-menu.js"
import { standingOf } from "./standing.js"
import { Summary } from "./summary.js"

function Details({ promotion }: { promotion: Promotion }): ReactNode {
  const { id, campaign } = promotion
  return (
    <Section title="Details">
      <Facts
        of={{
          Uses: usesOf(promotion),
          Campaign: campaign ? (
            <LinkIfAllowed label={campaign.name} needs="GET /admin/campaigns/{id}" to={`/campaigns/${campaign.id}`} />
          ) : (
            "None"
          ),
          "Taken off": promotion.is_tax_inclusive ? "Prices with tax" : "Prices before tax",
          Priority: promotion.priority,
          Created: <Time at={promotion.created_at} />,
          Changed: <Time at={promotion.updated_at} />,
          ID: id,
        }}
      />
      <HistoryLink id={id} />
    </Section>
  )
}

export function PromotionPage({ id }: { id: string }): ReactNode {
  const { can } = useSession()
  const query = useApi("get", "/admin/promotions/{id}", byId(id))
  return (
    <LoadedPage title="Promotion" query={query}>
      {({ promotion }) => (
        <Page
          title={promotion.code}
          status={<Status of={standingOf(promotion)} />}
          back={{ href: "/promotions", title: "Promotions" }}
          actions={
            <>
              <ActionButton
                label="Try in playground"
                needs="POST /admin/promotions/evaluate"
                to={playgroundFor(promotion)}
              />
              <ActionButton label="Edit" needs="POST /admin/promotions/{id}" to={`/promotions/${promotion.id}/edit`} />
              <PromotionMenu promotion={promotion} inHeader />
            </>
          }
        >
          <Columns aside={<Details promotion={promotion} />}>
            <Summary draft={draftOf(promotion)} campaign={promotion.campaign && campaignDraftOf(promotion.campaign)} />
            {!promotion.is_automatic && can("GET /admin/promotions/{id}/codes") && <CodesSection id={promotion.id} />}
            <RecentRedemptions filter={{ promotion_id: promotion.id }} />
          </Columns>
        </Page>
      )}
    </LoadedPage>
  )
}
