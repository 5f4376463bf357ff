import { Text } from "@mantine/core"
import type { ReactNode } from "react"
import { countOf } from "../format/numbers.js"
import { Rows } from "../tables/rows.js"
import { Dialog } from "../ui/dialog.js"
import { Facts } from "../ui/facts.js"
import { Time } from "../ui/time.js"
import { changedFields } from "./changed-fields.js"
import { titleOf, type Entry } from "./entry.js"

const FIELDS_SHOWN = 500

export function EntryDialog({ entry, actor }: { entry: Entry; actor: string }): ReactNode {
  const fields = changedFields(entry.before, entry.after)
  return (
    <Dialog isWide title={titleOf(entry)} closeWith="Done">
      <Facts of={{ By: actor, When: <Time at={entry.created_at} />, Record: entry.resource_id }} />
      {fields.length > 0 && (
        <Rows
          rows={fields.slice(0, FIELDS_SHOWN)}
          columns={[
            { title: "Field", cell: ({ path }) => path },
            entry.before !== null && { title: "Before", isLong: true, cell: ({ before }) => before },
            entry.after !== null && { title: "After", isLong: true, cell: ({ after }) => after },
          ]}
        />
      )}
      {fields.length > FIELDS_SHOWN && (
        <Text c="dimmed">The API has {countOf(fields.length - FIELDS_SHOWN, "more value")}.</Text>
      )}
    </Dialog>
  )
}
