import { Stack, Text } from "@mantine/core"
import type { ReactNode } from "react"
import { useApi } from "../api/queries.js"
import { BudgetMeter } from "../campaigns/budget-meter.js"
import { LinkIfAllowed } from "../ui/actions.js"
import { Loaded } from "../ui/loaded.js"
import { Section } from "../ui/section.js"

export function BudgetsSection(): ReactNode {
  const query = useApi("get", "/admin/reports/budgets")
  return (
    <Section title="Nearest their limit">
      <Loaded query={query}>
        {({ budgets }) =>
          budgets.length === 0 ? (
            <Text c="dimmed">No running campaign has an overall limit.</Text>
          ) : (
            budgets.map((budget) => (
              <Stack key={budget.campaign_id} gap={2}>
                <Text component="div" fw={500}>
                  <LinkIfAllowed
                    label={budget.campaign_name}
                    needs="GET /admin/campaigns/{id}"
                    to={`/campaigns/${budget.campaign_id}`}
                  />
                </Text>
                <BudgetMeter {...budget} />
              </Stack>
            ))
          )
        }
      </Loaded>
    </Section>
  )
}
