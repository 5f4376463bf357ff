import { TagsInput, TextInput } from "@mantine/core"
import { useForm } from "@mantine/form"
import type { ReactNode } from "react"
import { api, byId } from "../api/client.js"
import { useApi } from "../api/queries.js"
import type { Role } from "../api/types.js"
import { textOrNull } from "../format/words.js"
import { FieldRow, Folded } from "../forms/layout.js"
import { PageForm } from "../forms/page-form.js"
import { Loaded } from "../ui/loaded.js"
import { Section } from "../ui/section.js"
import { grantsOf, isRoutePattern, permissionsFor } from "./grants.js"
import { PermissionGrid } from "./permission-grid.js"

export function RoleForm({ role, isReadOnly = false }: { role?: Role; isReadOnly?: boolean }): ReactNode {
  const query = useApi("get", "/admin/permissions")
  const stored = role ? grantsOf(role) : []
  const form = useForm({
    initialValues: {
      name: role?.name ?? "",
      description: role?.description ?? "",
      store_id: role?.store_id ?? "",
      grants: stored.filter((grant) => !isRoutePattern(grant)),
      patterns: stored.filter(isRoutePattern),
    },
  })

  async function save({ name, description, store_id, grants, patterns }: typeof form.values): Promise<string> {
    const permissions = permissionsFor([...grants, ...patterns], role?.permissions ?? [])
    const body = { name, description: textOrNull(description), store_id: textOrNull(store_id), permissions }
    await (role ? api.POST("/admin/roles/{id}", { ...byId(role.id), body }) : api.POST("/admin/roles", { body }))
    return "/roles"
  }

  const field = (name: string): object => ({ ...form.getInputProps(name), readOnly: isReadOnly })
  // The grid offers only what exists, so a refused grant is one of the typed patterns.
  const pathOf = (path: string): string => (path.startsWith("permissions") ? "patterns" : path)
  return (
    <PageForm
      form={form}
      submit={save}
      pathOf={pathOf}
      verb={role ? "Save changes" : "Create role"}
      done="Role saved"
      cancelTo="/roles"
      isReadOnly={isReadOnly}
    >
      <FieldRow>
        <TextInput label="Name" required {...field("name")} />
        <TextInput label="Description" {...field("description")} />
      </FieldRow>
      <Section
        title="Permissions"
        description="Whatever is not ticked is refused. You can grant only what you hold yourself."
      >
        <Loaded query={query}>
          {({ permissions }) => (
            <PermissionGrid
              permissions={permissions}
              grants={form.values.grants}
              onChange={(grants) => form.setFieldValue("grants", grants)}
              isReadOnly={isReadOnly}
            />
          )}
        </Loaded>
        <Folded title="Single routes and store" isOpen={stored.some(isRoutePattern) || Boolean(role?.store_id)}>
          <TagsInput
            label="Route patterns"
            description="Below /admin, such as POST /promotions/:id or /campaigns/*."
            {...field("patterns")}
          />
          <TextInput
            label="Store ID"
            description="A label to filter roles by. It isolates no data."
            {...field("store_id")}
          />
        </Folded>
      </Section>
    </PageForm>
  )
}
