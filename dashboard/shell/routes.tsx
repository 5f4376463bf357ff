import { Text } from "@mantine/core"
import type { ComponentType, ReactNode } from "react"
import { Route, Switch, useLocation } from "wouter"
import { AccountPage } from "../account/account-page.js"
import { ApiKeysPage } from "../api-keys/api-keys-page.js"
import type { Operation } from "../api/types.js"
import { AuditLogPage } from "../audit/audit-log-page.js"
import { CampaignPage } from "../campaigns/campaign-page.js"
import { CampaignsPage } from "../campaigns/campaigns-page.js"
import { ConfigPage } from "../config/config-page.js"
import { HomePage } from "../home/home-page.js"
import { PlaygroundPage } from "../playground/playground-page.js"
import { EditPromotionPage } from "../promotions/edit-promotion-page.js"
import { NewPromotionPage } from "../promotions/new-promotion-page.js"
import { PromotionPage } from "../promotions/promotion-page.js"
import { PromotionsPage } from "../promotions/promotions-page.js"
import { RedemptionPage } from "../redemptions/redemption-page.js"
import { RedemptionsPage } from "../redemptions/redemptions-page.js"
import { NewRolePage, RolePage } from "../roles/role-page.js"
import { RolesPage } from "../roles/roles-page.js"
import { SalesChannelsPage } from "../sales-channels/sales-channels-page.js"
import { useSession } from "../session/session.js"
import { FailedEventsPage } from "../system/failed-events-page.js"
import { WorkflowRunPage } from "../system/workflow-run-page.js"
import { WorkflowRunsPage } from "../system/workflow-runs-page.js"
import { Page } from "../ui/page.js"
import { UsersPage } from "../users/users-page.js"
import { CrashBoundary } from "./crash-boundary.js"

/** Each page, with the route of the API that it cannot do without. The first whose path fits is shown. */
const PAGES: [path: string, page: ComponentType<{ id: string }>, needs?: Operation][] = [
  ["/", HomePage],
  ["/account", AccountPage],
  ["/promotions", PromotionsPage, "GET /admin/promotions"],
  ["/promotions/new/:id?", NewPromotionPage, "POST /admin/promotions"],
  ["/promotions/:id", PromotionPage, "GET /admin/promotions/{id}"],
  ["/promotions/:id/edit", EditPromotionPage, "POST /admin/promotions/{id}"],
  ["/campaigns", CampaignsPage, "GET /admin/campaigns"],
  ["/campaigns/:id", CampaignPage, "GET /admin/campaigns/{id}"],
  ["/redemptions", RedemptionsPage, "GET /admin/redemptions"],
  ["/redemptions/:id", RedemptionPage, "GET /admin/redemptions/{id}"],
  ["/playground", PlaygroundPage, "POST /admin/promotions/evaluate"],
  ["/sales-channels", SalesChannelsPage, "GET /admin/sales-channels"],
  ["/config", ConfigPage, "GET /admin/dynamic-config/configs"],
  ["/api-keys", ApiKeysPage, "GET /admin/api-keys"],
  ["/users", UsersPage, "GET /admin/users"],
  ["/roles", RolesPage, "GET /admin/roles"],
  ["/roles/new", NewRolePage, "POST /admin/roles"],
  ["/roles/:id", RolePage, "GET /admin/roles/{id}"],
  ["/audit-log", AuditLogPage, "GET /admin/audit-logs"],
  ["/workflow-runs", WorkflowRunsPage, "GET /admin/workflows-executions"],
  ["/workflow-runs/:id", WorkflowRunPage, "GET /admin/workflows-executions/{id}"],
  ["/failed-events", FailedEventsPage, "GET /admin/failed-events"],
]

const NO_ACCESS = (
  <Page title="No access">
    <Text c="dimmed">Your roles do not allow this page. An administrator can change them.</Text>
  </Page>
)

export function Routes(): ReactNode {
  const { can } = useSession()
  const [location] = useLocation()
  return (
    <CrashBoundary key={location}>
      <Switch>
        {PAGES.map(([path, Shown, needs]) => (
          <Route<{ id?: string }> key={path} path={path}>
            {({ id = "" }) => (!needs || can(needs) ? <Shown id={id} /> : NO_ACCESS)}
          </Route>
        ))}
        <Route>
          <Page title="Page not found">
            <Text c="dimmed">No page has this address. The menu lists them all.</Text>
          </Page>
        </Route>
      </Switch>
    </CrashBoundary>
  )
}
