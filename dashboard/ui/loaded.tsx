import { Button, Center, EmptyState, Loader } from "@mantine/core"
import { CircleAlert } from "lucide-react"
import { useState, type ReactNode } from "react"
import { ApiError, messageOf } from "../api/api-error.js"
import { Page } from "./page.js"

export interface Query<Data> {
  data: Data | undefined
  error: unknown
  isPlaceholderData: boolean
  isFetchedAfterMount: boolean
  refetch: () => Promise<unknown>
}

interface LoadedProps<Data> {
  query: Query<Data>
  children: (data: Data) => ReactNode
}

export function Loading(): ReactNode {
  return (
    <Center py={64} role="status" aria-label="Loading">
      <Loader size="sm" color="gray" />
    </Center>
  )
}

function Failure({ query }: { query: Query<unknown> }): ReactNode {
  const isGone = query.error instanceof ApiError && query.error.status === 404
  return (
    <EmptyState
      role="alert"
      size="sm"
      py="xl"
      variant="light"
      color="red"
      icon={<CircleAlert />}
      title={isGone ? "Not found" : "This could not be loaded"}
      description={messageOf(query.error)}
    >
      {!isGone && (
        <EmptyState.Actions>
          <Button variant="default" onClick={() => void query.refetch()}>
            Try again
          </Button>
        </EmptyState.Actions>
      )}
    </EmptyState>
  )
}

/** Shows a query's data, or that it is loading, or why it failed. */
export function Loaded<Data>({ query, children }: LoadedProps<Data>): ReactNode {
  if (query.error) return <Failure query={query} />
  return query.data === undefined ? <Loading /> : children(query.data)
}

/**
 * The same for a whole page. It waits for fresh data, since a form may start from it, and then stays up whatever
 * happens to later reads, since that form may hold unsaved work.
 */
export function LoadedPage<Data>({ query, title, children }: LoadedProps<Data> & { title: string }): ReactNode {
  const [hasLoaded, setLoaded] = useState(false)
  if (!hasLoaded && query.isFetchedAfterMount && !query.error) setLoaded(true)
  if (hasLoaded && query.data !== undefined) return children(query.data)
  return query.error ? (
    <Page title={title}>
      <Failure query={query} />
    </Page>
  ) : (
    <Loading />
  )
}
