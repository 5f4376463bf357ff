import { Box, Button, EmptyState, Group, Stack, Text } from "@mantine/core"
import { Inbox, SearchX } from "lucide-react"
import type { ReactNode } from "react"
import { formatNumber } from "../format/numbers.js"
import { Loaded, type Query } from "../ui/loaded.js"
import { SearchBox } from "./filters.js"
import type { ListState } from "./list-state.js"
import { Rows, type RowsProps } from "./rows.js"

interface DataTableProps<Data, Row> extends Omit<RowsProps<Row>, "rows"> {
  list: ListState
  query: Query<Data>
  rows: (data: Data) => readonly Row[]
  /** The label of the search box, if the list has one. */
  search?: string
  filters?: ReactNode
  empty: { title: string; description: string }
}

function Paging({ list, count }: { list: ListState; count: number }): ReactNode {
  const [offset, limit] = [Number(list.page.offset), Number(list.page.limit)]
  const end = Math.min(offset + limit, count)
  const goTo = (start: number): void => list.set("offset", start > 0 ? String(start) : null)
  return (
    <Group justify="space-between" mt="sm">
      <Text size="xs" c="dimmed" role="status">
        {formatNumber(offset + 1)}–{formatNumber(end)} of {formatNumber(count)}
      </Text>
      {count > limit && (
        <Group gap="xs">
          <Button size="xs" variant="default" disabled={offset === 0} onClick={() => goTo(offset - limit)}>
            Previous
          </Button>
          <Button size="xs" variant="default" disabled={end === count} onClick={() => goTo(end)}>
            Next
          </Button>
        </Group>
      )}
    </Group>
  )
}

/** One of the API's lists, with its search, paging, and its loading, empty and error states. */
export function DataTable<Data extends { count: number }, Row extends object>(
  props: DataTableProps<Data, Row>,
): ReactNode {
  const { query, rows, search, filters, empty, ...table } = props
  const { list } = table
  const nothing = list.isFiltered ? (
    <EmptyState size="sm" py="xl" withIndicatorBackground icon={<SearchX />} title="Nothing matches">
      <EmptyState.Actions>
        <Button variant="default" size="xs" onClick={list.clear}>
          Show all
        </Button>
      </EmptyState.Actions>
    </EmptyState>
  ) : (
    <EmptyState size="sm" py="xl" withIndicatorBackground icon={<Inbox />} {...empty} />
  )
  const isBare = query.data?.count === 0 && !list.isFiltered && !query.isPlaceholderData

  return (
    <Stack gap="sm">
      {!isBare && Boolean(search ?? filters) && (
        <Group gap="xs">
          {search && <SearchBox list={list} label={search} />}
          {filters}
        </Group>
      )}
      <Loaded query={query}>
        {(data) =>
          rows(data).length === 0 ? (
            nothing
          ) : (
            <Box aria-busy={query.isPlaceholderData}>
              <Rows {...table} rows={rows(data)} />
              <Paging list={list} count={data.count} />
            </Box>
          )
        }
      </Loaded>
    </Stack>
  )
}
