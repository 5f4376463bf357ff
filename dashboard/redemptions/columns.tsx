import type { Redemption } from "../api/types.js"
import { formatMoney } from "../format/numbers.js"
import type { Column } from "../tables/rows.js"
import { Status } from "../ui/status.js"
import { Time } from "../ui/time.js"

export const REDEMPTION_COLUMNS: Column<Redemption>[] = [
  { title: "Reference", cell: ({ reference, id }) => reference ?? id },
  { title: "Status", cell: ({ status }) => <Status of={status} /> },
  { title: "Codes", isLong: true, cell: ({ applied }) => applied.map(({ code }) => code).join(", ") || null },
  {
    title: "Discount",
    isNumeric: true,
    cell: ({ discount_total, currency_code }) => formatMoney(discount_total, currency_code),
  },
  { title: "Date", order: "created_at", cell: ({ created_at }) => <Time at={created_at} /> },
]
