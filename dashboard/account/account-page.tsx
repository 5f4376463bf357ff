import { Button, NativeSelect, Select, useMantineColorScheme, type MantineColorScheme } from "@mantine/core"
import { useForm } from "@mantine/form"
import type { ReactNode } from "react"
import { api } from "../api/client.js"
import { Form } from "../forms/form.js"
import { FieldRow } from "../forms/layout.js"
import { useSession } from "../session/session.js"
import { chosenTimeZone, TIME_ZONES, useTimeZone } from "../session/time-zone.js"
import { notify } from "../ui/notices.js"
import { Page } from "../ui/page.js"
import { Section } from "../ui/section.js"
import { NameFields, namesOf, namesToSave } from "../users/name-fields.js"
import { PasswordSection } from "./password-section.js"

const SCHEMES = [
  { value: "auto", label: "Same as the system" },
  { value: "light", label: "Light" },
  { value: "dark", label: "Dark" },
]

export function AccountPage(): ReactNode {
  const { user } = useSession()
  const timeZone = useTimeZone()
  const { colorScheme, setColorScheme } = useMantineColorScheme()
  const form = useForm({ initialValues: namesOf(user) })

  async function save(names: typeof form.values): Promise<void> {
    await api.POST("/admin/users/me", { body: namesToSave(names) })
    notify("Name saved")
  }

  return (
    <Page title="Your account" description={user.email}>
      <Section title="Display" description="Kept in this browser.">
        <FieldRow>
          <Select
            label="Time zone"
            searchable
            limit={50}
            data={TIME_ZONES}
            value={timeZone}
            onChange={(zone) => chosenTimeZone.set(zone ?? "")}
          />
          <NativeSelect
            label="Theme"
            data={SCHEMES}
            value={colorScheme}
            onChange={({ target }) => setColorScheme(target.value as MantineColorScheme)}
          />
        </FieldRow>
      </Section>
      <Section title="Name">
        <Form
          form={form}
          submit={save}
          actions={(isBusy) => (
            <div>
              <Button type="submit" variant="default" loading={isBusy}>
                Save name
              </Button>
            </div>
          )}
        >
          <NameFields field={form.getInputProps} />
        </Form>
      </Section>
      <PasswordSection />
    </Page>
  )
}
