import { Button, PasswordInput } from "@mantine/core"
import { useForm } from "@mantine/form"
import type { ReactNode } from "react"
import { api, dataOf } from "../api/client.js"
import { Form } from "../forms/form.js"
import { FieldRow } from "../forms/layout.js"
import { openSession } from "../session/session.js"
import { notify } from "../ui/notices.js"
import { Section } from "../ui/section.js"

export function PasswordSection(): ReactNode {
  const form = useForm({ initialValues: { current_password: "", password: "" } })

  async function change(body: typeof form.values): Promise<void> {
    const { token } = await dataOf(api.POST("/admin/users/me/password", { body }))
    await openSession(token)
    form.reset()
    notify("Password changed")
  }

  return (
    <Section title="Password" description="Changing it signs you out everywhere else.">
      <Form
        form={form}
        submit={change}
        actions={(isBusy) => (
          <div>
            <Button type="submit" variant="default" loading={isBusy}>
              Change password
            </Button>
          </div>
        )}
      >
        <FieldRow>
          <PasswordInput
            label="Current password"
            required
            autoComplete="current-password"
            {...form.getInputProps("current_password")}
          />
          <PasswordInput
            label="New password"
            description="At least 8 characters."
            required
            autoComplete="new-password"
            {...form.getInputProps("password")}
          />
        </FieldRow>
      </Form>
    </Section>
  )
}
