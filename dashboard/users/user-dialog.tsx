import { PasswordInput, TextInput } from "@mantine/core"
import { useForm } from "@mantine/form"
import type { ReactNode } from "react"
import { api, byId } from "../api/client.js"
import type { User } from "../api/types.js"
import { changesBetween } from "../forms/changes.js"
import { FormDialog } from "../forms/form-dialog.js"
import { RoleCheckboxes } from "../roles/role-checkboxes.js"
import { useSession } from "../session/session.js"
import { NameFields, namesOf, namesToSave } from "./name-fields.js"

export function UserDialog({ user }: { user?: User }): ReactNode {
  const { can } = useSession()
  const initialValues = { email: "", password: "", ...namesOf(user), role_ids: user?.roles?.map(({ id }) => id) ?? [] }
  const form = useForm({ initialValues })

  function save(values: typeof initialValues): Promise<unknown> {
    const { role_ids } = changesBetween(initialValues, values)
    const body = { ...namesToSave(values), role_ids }
    if (user) return api.POST("/admin/users/{id}", { ...byId(user.id), body })
    return api.POST("/admin/users", { body: { ...body, email: values.email, password: values.password } })
  }

  return (
    <FormDialog
      title={user ? `Edit ${user.email}` : "New user"}
      verb={user ? "Save changes" : "Create user"}
      done="User saved"
      form={form}
      submit={save}
    >
      {!user && (
        <TextInput
          label="Email"
          inputMode="email"
          required
          autoComplete="off"
          data-autofocus
          {...form.getInputProps("email")}
        />
      )}
      {!user && (
        <PasswordInput
          label="Password"
          description="At least 8 characters. They can change it on their account page."
          required
          autoComplete="new-password"
          {...form.getInputProps("password")}
        />
      )}
      <NameFields field={form.getInputProps} />
      {can("GET /admin/roles") && <RoleCheckboxes {...form.getInputProps("role_ids")} />}
    </FormDialog>
  )
}
