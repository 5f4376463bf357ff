import { Alert, Group, Text, Timeline } from "@mantine/core"
import type { ReactNode } from "react"
import { api, byId } from "../api/client.js"
import { useApi } from "../api/queries.js"
import type { Answer } from "../api/types.js"
import { countOf } from "../format/numbers.js"
import { Folded } from "../forms/layout.js"
import { ActionButton } from "../ui/actions.js"
import { Columns } from "../ui/columns.js"
import { Facts } from "../ui/facts.js"
import { JsonBlock } from "../ui/json-block.js"
import { LoadedPage } from "../ui/loaded.js"
import { perform } from "../ui/notices.js"
import { Page } from "../ui/page.js"
import { Section } from "../ui/section.js"
import { Status } from "../ui/status.js"
import { Time } from "../ui/time.js"

type Run = Answer<"get", "/admin/workflows-executions/{id}">["workflow_execution"]

const FOLLOW_MILLISECONDS = 2000

/** Present only when the server is set to show it. */
function dataBlock(title: string, value: unknown): ReactNode {
  return (
    value !== undefined && (
      <Folded title={title}>
        <JsonBlock value={value} />
      </Folded>
    )
  )
}

function Steps({ steps }: Pick<Run, "steps">): ReactNode {
  return (
    <Timeline
      active={steps.findLastIndex(({ state }) => state !== "pending")}
      bulletSize={12}
      lineWidth={2}
      color="indigo.5"
    >
      {steps.map(({ id, state, attempts, error, updated_at, output }) => (
        <Timeline.Item
          key={id}
          title={
            <Group gap="xs" mt={-4}>
              {id}
              <Status of={state} />
            </Group>
          }
        >
          {updated_at && (
            <Text size="xs" c="dimmed" mt={4}>
              {countOf(attempts, "attempt")} · <Time at={updated_at} />
            </Text>
          )}
          {error && (
            <Text c="var(--mantine-color-error)" mt={4}>
              {error.message}
            </Text>
          )}
          {dataBlock("Output", output)}
        </Timeline.Item>
      ))}
    </Timeline>
  )
}

function Details({ run }: { run: Run }): ReactNode {
  return (
    <Section title="Details">
      <Facts
        of={{
          Started: <Time at={run.created_at} />,
          Finished: run.finished_at && <Time at={run.finished_at} />,
          Transaction: run.transaction_id,
          ID: run.id,
        }}
      />
      {dataBlock("Input", run.input)}
      {dataBlock("Result", run.result)}
    </Section>
  )
}

export function WorkflowRunPage({ id }: { id: string }): ReactNode {
  const query = useApi("get", "/admin/workflows-executions/{id}", byId(id), {
    refetchInterval: ({ state }) => state.data?.workflow_execution.finished_at === null && FOLLOW_MILLISECONDS,
  })
  const retry = (): void => perform(() => api.POST("/admin/workflows-executions/{id}/retry", byId(id)), "Run resumed")
  return (
    <LoadedPage title="Workflow run" query={query}>
      {({ workflow_execution: run }) => (
        <Page
          title={run.workflow_id}
          status={<Status of={run.state} />}
          back={{ href: "/workflow-runs", title: "Workflow runs" }}
          actions={
            run.state === "parked" && (
              <ActionButton
                kind="primary"
                label="Retry"
                needs="POST /admin/workflows-executions/{id}/retry"
                to={retry}
              />
            )
          }
        >
          {run.parked_reason && (
            <Alert color="red" title="This run needs attention">
              {run.parked_reason}
            </Alert>
          )}
          <Columns aside={<Details run={run} />}>
            <Section title="Steps">
              <Steps steps={run.steps} />
            </Section>
          </Columns>
        </Page>
      )}
    </LoadedPage>
  )
}
