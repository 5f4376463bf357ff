import type { ReactNode } from "react"
import { useLocation } from "wouter"
import { api, byId } from "../api/client.js"
import { useApi } from "../api/queries.js"
import type { Campaign } from "../api/types.js"
import { HistoryLink } from "../audit/history-link.js"
import { DiscountsSection } from "../reports/discounts-section.js"
import { useSession } from "../session/session.js"
import { ActionButton, ActionMenu, LinkIfAllowed } from "../ui/actions.js"
import { Columns } from "../ui/columns.js"
import { confirmFirst } from "../ui/confirm.js"
import { openDialog } from "../ui/dialog.js"
import { Facts } from "../ui/facts.js"
import { LoadedPage } from "../ui/loaded.js"
import { Page } from "../ui/page.js"
import { Section } from "../ui/section.js"
import { Status } from "../ui/status.js"
import { Time } from "../ui/time.js"
import { BudgetSection } from "./budget-section.js"
import { EditCampaignDialog } from "./campaign-dialog.js"
import { isPerCustomer } from "./draft.js"
import { PromotionsSection } from "./promotions-section.js"
import { standingOf } from "./standing.js"
import { UsageSection } from "./usage-section.js"

function Actions({ campaign }: { campaign: Campaign }): ReactNode {
  const [, navigate] = useLocation()
  const remove = (): void =>
    confirmFirst({
      title: `Delete ${campaign.name}?`,
      consequence:
        "Its promotions stay, but become inactive, since their dates and budget are gone. This cannot be undone.",
      verb: "Delete campaign",
      done: "Campaign deleted",
      async act() {
        await api.DELETE("/admin/campaigns/{id}", byId(campaign.id))
        navigate("/campaigns")
      },
    })
  return (
    <>
      <ActionButton
        label="Edit"
        needs="POST /admin/campaigns/{id}"
        to={() => openDialog(<EditCampaignDialog campaign={campaign} />)}
      />
      <ActionMenu
        inHeader
        of={campaign.name}
        actions={[{ label: "Delete", needs: "DELETE /admin/campaigns/{id}", to: remove, isDestructive: true }]}
      />
    </>
  )
}

function Details({
  campaign: { id, starts_at, ends_at, campaign_identifier, budget },
}: {
  campaign: Campaign
}): ReactNode {
  return (
    <Section title="Details">
      <Facts
        of={{
          Starts: starts_at ? <Time at={starts_at} /> : "At once",
          Ends: ends_at ? <Time at={ends_at} /> : "Never",
          Budget: !budget && "None",
          Identifier: campaign_identifier,
          ID: id,
        }}
      />
      <LinkIfAllowed
        label="See its redemptions"
        needs="GET /admin/redemptions"
        to={`/redemptions?campaign_id=${id}`}
        orElse={null}
      />
      <HistoryLink id={id} />
    </Section>
  )
}

export function CampaignPage({ id }: { id: string }): ReactNode {
  const { can } = useSession()
  const query = useApi("get", "/admin/campaigns/{id}", byId(id))
  return (
    <LoadedPage title="Campaign" query={query}>
      {({ campaign }) => (
        <Page
          title={campaign.name}
          description={campaign.description}
          status={<Status of={standingOf(campaign)} />}
          back={{ href: "/campaigns", title: "Campaigns" }}
          actions={<Actions campaign={campaign} />}
        >
          <Columns aside={<Details campaign={campaign} />}>
            <BudgetSection campaign={campaign} />
            <DiscountsSection title="Spend by day" campaignId={id} />
            {can("GET /admin/promotions") && <PromotionsSection id={id} />}
            {campaign.budget && isPerCustomer(campaign.budget) && can("GET /admin/campaigns/{id}/usages") && (
              <UsageSection id={id} budget={campaign.budget} />
            )}
          </Columns>
        </Page>
      )}
    </LoadedPage>
  )
}
