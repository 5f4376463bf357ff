import { Text } from "@mantine/core"
import type { ReactNode } from "react"
import type { Answer } from "../../api/types.js"
import { formatNumber } from "../../format/numbers.js"
import { listOf } from "../../format/words.js"
import { Rows } from "../../tables/rows.js"
import { Dialog } from "../../ui/dialog.js"
import { Figures } from "../../ui/facts.js"

const ROWS_SHOWN = 100

export function ImportReport({ report }: { report: Answer<"post", "/admin/promotions/{id}/codes/import"> }): ReactNode {
  const { created, skipped, skipped_count, ignored_columns } = report
  return (
    <Dialog isWide title="Import finished" closeWith="Done">
      <Figures of={{ Created: formatNumber(created), Skipped: formatNumber(skipped_count) }} />
      {ignored_columns.length > 0 && <Text>Columns that were not read: {listOf(ignored_columns, "and")}.</Text>}
      {skipped.length > 0 && (
        <Rows
          rows={skipped.slice(0, ROWS_SHOWN)}
          columns={[
            { title: "Row", cell: ({ row }) => row },
            { title: "Why it was skipped", isLong: true, cell: ({ message }) => message },
          ]}
        />
      )}
      {skipped_count > ROWS_SHOWN && <Text c="dimmed">Only the first {ROWS_SHOWN} are listed.</Text>}
    </Dialog>
  )
}
