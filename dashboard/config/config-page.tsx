import { Code, EmptyState, Fieldset, Stack, Text } from "@mantine/core"
import { useForm } from "@mantine/form"
import { SlidersHorizontal } from "lucide-react"
import type { ReactNode } from "react"
import { api, API_ROOT } from "../api/client.js"
import { useApi } from "../api/queries.js"
import { formatNumber } from "../format/numbers.js"
import { PageForm } from "../forms/page-form.js"
import { useSession } from "../session/session.js"
import { Columns } from "../ui/columns.js"
import { Figures } from "../ui/facts.js"
import { LoadedPage } from "../ui/loaded.js"
import { Page } from "../ui/page.js"
import { Section } from "../ui/section.js"
import { Status } from "../ui/status.js"
import { ConfigField } from "./config-field.js"
import { type FlatValues, type Snapshot } from "./flat-values.js"

function Overview({ groups, values }: Snapshot): ReactNode {
  const served = groups.filter((group) => group.active && !group.private)
  return (
    <Section title="In your storefront">
      <Figures
        of={{
          Groups: formatNumber(groups.length),
          Public: formatNumber(served.length),
          Values: formatNumber(Object.keys(values).length),
        }}
      />
      <Text c="dimmed">A storefront reads the groups that are neither private nor inactive, as nested JSON:</Text>
      <Code block style={{ whiteSpace: "pre-wrap", overflowWrap: "anywhere" }}>
        {`curl ${location.origin}${API_ROOT}/store/dynamic-config -H "x-publishable-api-key: $KEY"`}
      </Code>
    </Section>
  )
}

function ConfigForm({ groups, values }: Snapshot): ReactNode {
  const isReadOnly = !useSession().can("POST /admin/dynamic-config/configs")
  const form = useForm({ initialValues: { values } })

  async function save(body: { values: FlatValues }): Promise<undefined> {
    await api.POST("/admin/dynamic-config/configs", { body })
  }

  return (
    <PageForm form={form} submit={save} verb="Save changes" done="Config saved" isReadOnly={isReadOnly}>
      {groups.map((group) => (
        <Section
          key={group.id}
          folds={group.active ? "open" : "closed"}
          title={group.title}
          description={group.description}
          actions={
            <>
              {group.private && <Status of="private" />}
              {!group.active && <Status of="inactive" />}
            </>
          }
        >
          <Fieldset variant="unstyled" disabled={isReadOnly} miw={0}>
            <Stack>
              {group.fields.map((field) => (
                <ConfigField key={field.key} form={form} field={field} indexes={[]} />
              ))}
            </Stack>
          </Fieldset>
        </Section>
      ))}
    </PageForm>
  )
}

export function ConfigPage(): ReactNode {
  const query = useApi("get", "/admin/dynamic-config/configs")
  return (
    <LoadedPage title="Dynamic config" query={query}>
      {(snapshot) => (
        <Page title="Dynamic config" description="Settings that change without a deploy.">
          {snapshot.groups.length > 0 ? (
            <Columns aside={<Overview {...snapshot} />}>
              <ConfigForm {...snapshot} />
            </Columns>
          ) : (
            <EmptyState
              size="sm"
              py="xl"
              withIndicatorBackground
              icon={<SlidersHorizontal />}
              title="No settings are defined"
              description='A developer lists them in medusa-like.config.ts, in the "configs" option of the module medusa-like/dynamic-config.'
            />
          )}
        </Page>
      )}
    </LoadedPage>
  )
}
