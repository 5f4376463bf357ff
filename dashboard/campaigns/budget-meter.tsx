import { Progress, Text } from "@mantine/core"
import type { ReactNode } from "react"
import type { Budget } from "../api/types.js"
import { formatNumber } from "../format/numbers.js"
import { formatBudget } from "./describe.js"
import { countsMoney } from "./draft.js"

const NEARLY_USED_PERCENT = 80

interface MeterProps {
  used: number
  limit: number
}

export function BudgetBar({ used, limit }: MeterProps): ReactNode {
  const percent = used >= limit ? 100 : (used / limit) * 100
  const color = percent === 100 ? "red.5" : percent >= NEARLY_USED_PERCENT ? "yellow.7" : "indigo.5"
  return <Progress value={percent} color={color} size={6} aria-label="Share of the budget used" />
}

export function BudgetMeter({
  used,
  limit,
  ...budget
}: MeterProps & Pick<Budget, "type" | "currency_code">): ReactNode {
  const { type, currency_code } = budget
  return (
    <div>
      <Text mb={4} miw={150}>
        {countsMoney({ type }) ? formatBudget(used, budget) : formatNumber(used)}{" "}
        <Text span c="dimmed">
          of {formatBudget(limit, { type, currency_code })}
        </Text>
      </Text>
      <BudgetBar used={used} limit={limit} />
    </div>
  )
}
