import { Text } from "@mantine/core"
import { useQuery } from "@tanstack/react-query"
import type { ReactNode } from "react"
import { api, dataOf } from "../api/client.js"
import { RecentRedemptions } from "../redemptions/recent-redemptions.js"
import { DiscountsSection } from "../reports/discounts-section.js"
import { useSession, type Session } from "../session/session.js"
import { Columns } from "../ui/columns.js"
import { Loaded } from "../ui/loaded.js"
import { Page } from "../ui/page.js"
import { BudgetsSection } from "./budgets-section.js"
import { FirstSteps } from "./first-steps.js"

const ONLY_COUNT = { params: { query: { limit: "0" } } }

/** Undefined where the user may not look. */
async function readProgress(can: Session["can"]): Promise<{ promotions?: number; redemptions?: number }> {
  const [promotions, redemptions] = await Promise.all([
    can("GET /admin/promotions") ? dataOf(api.GET("/admin/promotions", ONLY_COUNT)) : undefined,
    can("GET /admin/redemptions") ? dataOf(api.GET("/admin/redemptions", ONLY_COUNT)) : undefined,
  ])
  return { promotions: promotions?.count, redemptions: redemptions?.count }
}

export function HomePage(): ReactNode {
  const { can } = useSession()
  const query = useQuery({ queryKey: ["progress"], queryFn: () => readProgress(can) })
  const budgets = can("GET /admin/reports/budgets") && <BudgetsSection />
  return (
    <Page title="Home">
      <Loaded query={query}>
        {({ promotions = 0, redemptions }) => {
          if (redemptions === undefined)
            return (
              budgets || (
                <Text c="dimmed">
                  The menu lists what your roles let you see. If something is missing, ask an administrator.
                </Text>
              )
            )
          if (redemptions === 0)
            return (
              <>
                <FirstSteps hasPromotion={promotions > 0} />
                {promotions > 0 && budgets}
              </>
            )
          return (
            <Columns aside={budgets}>
              <DiscountsSection title="Discounts by day" />
              <RecentRedemptions />
            </Columns>
          )
        }}
      </Loaded>
    </Page>
  )
}
