import { Text } from "@mantine/core"
import type { ReactNode } from "react"
import { formatNumber } from "../format/numbers.js"
import type { Promotion } from "../api/types.js"
import type { Column } from "../tables/rows.js"
import { Status } from "../ui/status.js"
import { useChannelNames } from "../sales-channels/choices.js"
import { describeOffer } from "./describe.js"
import { draftOf } from "./draft.js"
import { standingOf } from "./standing.js"

function Offer({ promotion }: { promotion: Promotion }): ReactNode {
  return <Text lineClamp={2}>{describeOffer(draftOf(promotion), useChannelNames())}</Text>
}

export function usesOf({ used, limit }: Pick<Promotion, "used" | "limit">): string {
  return limit === null ? formatNumber(used) : `${formatNumber(used)} of ${formatNumber(limit)}`
}

export const PROMOTION_COLUMNS: Column<Promotion>[] = [
  { title: "Code", order: "code", cell: ({ code }) => code },
  { title: "Offer", isLong: true, cell: (promotion) => <Offer promotion={promotion} /> },
  { title: "Status", cell: (promotion) => <Status of={standingOf(promotion)} /> },
  { title: "Uses", isNumeric: true, cell: usesOf },
]
