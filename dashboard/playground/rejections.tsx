import { Group, Text } from "@mantine/core"
import type { ReactNode } from "react"
import type { Evaluation } from "../api/types.js"
import { formatMoney, formatNumber } from "../format/numbers.js"
import { attributeAt } from "../promotions/rule-vocabulary.js"
import { Section } from "../ui/section.js"
import { Status } from "../ui/status.js"

type Rejection = Evaluation["rejected"][number]

function detailOf({ reason, details = {} }: Rejection, currency: string | null): string {
  const { attribute, short_by, remaining } = details
  if (remaining !== undefined) return `Left of the limit: ${formatNumber(remaining)}.`
  if (attribute !== undefined && reason === "customer_required") return `It goes by the field ${attribute}.`
  if (attribute === undefined || reason !== "rules_not_met") return ""
  const known = attributeAt("cart", attribute)
  if (short_by === undefined) return `${known?.label ?? attribute} does not match.`
  return `${known?.label ?? attribute} is ${formatMoney(short_by, known?.kind === "money" ? currency : null)} short.`
}

export function Rejections({
  rejected,
  currency,
  note,
}: {
  rejected: Rejection[]
  currency: string | null
  note?: string
}): ReactNode {
  return (
    (rejected.length > 0 || note) && (
      <Section title="Not applied">
        {rejected.map((rejection) => (
          <div key={rejection.code}>
            <Group gap="xs">
              <Text fw={550} maw="100%">
                {rejection.code}
              </Text>
              <Status of={rejection.reason} />
            </Group>
            <Text c="dimmed">
              {rejection.message} {detailOf(rejection, currency)}
            </Text>
          </div>
        ))}
        {note && <Text c="dimmed">{note}</Text>}
      </Section>
    )
  )
}
