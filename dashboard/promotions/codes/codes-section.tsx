import { Button } from "@mantine/core"
import type { ReactNode } from "react"
import { api, API_ROOT } from "../../api/client.js"
import { KEEP_SHOWING, useApi } from "../../api/queries.js"
import { useSession } from "../../session/session.js"
import { DataTable } from "../../tables/data-table.js"
import { useListState } from "../../tables/list-state.js"
import { ActionButton, ActionMenu } from "../../ui/actions.js"
import { confirmFirst } from "../../ui/confirm.js"
import { openDialog } from "../../ui/dialog.js"
import { Section } from "../../ui/section.js"
import { Time } from "../../ui/time.js"
import { usesOf } from "../columns.js"
import { GenerateDialog } from "./generate-dialog.js"
import { ImportDialog } from "./import-dialog.js"

function withdraw(id: string, code: string): void {
  confirmFirst({
    title: `Withdraw ${code}?`,
    consequence: "Whoever has this code can no longer use it.",
    verb: "Withdraw code",
    done: "Code withdrawn",
    act: () => api.DELETE("/admin/promotions/{id}/codes/{code}", { params: { path: { id, code } } }),
  })
}

export function CodesSection({ id }: { id: string }): ReactNode {
  const { can } = useSession()
  const list = useListState(10)
  const query = useApi(
    "get",
    "/admin/promotions/{id}/codes",
    { params: { path: { id }, query: { ...list.page, q: list.get("q") } } },
    KEEP_SHOWING,
  )
  const canExport = can("GET /admin/promotions/{id}/codes/export") && (list.isFiltered || Boolean(query.data?.count))
  return (
    <Section
      title="Unique codes"
      actions={
        <>
          <ActionButton
            size="xs"
            label="Generate"
            needs="POST /admin/promotions/{id}/codes/generate"
            to={() => openDialog(<GenerateDialog id={id} />)}
          />
          <ActionButton
            size="xs"
            label="Import"
            needs="POST /admin/promotions/{id}/codes/import"
            to={() => openDialog(<ImportDialog id={id} />)}
          />
          {canExport && (
            <Button
              size="xs"
              variant="default"
              component="a"
              download
              href={`${API_ROOT}/admin/promotions/${id}/codes/export`}
            >
              Export
            </Button>
          )}
        </>
      }
    >
      <DataTable
        list={list}
        query={query}
        rows={(data) => data.codes}
        keyOf={({ code }) => code}
        search="Search codes"
        empty={{
          title: "No unique codes",
          description: "Generate or import codes that each work once, or for one customer.",
        }}
        columns={[
          { title: "Code", cell: ({ code }) => code },
          { title: "Customer", isLong: true, cell: (row) => row.customer_email ?? "Anyone" },
          { title: "Expires", cell: (row) => row.expires_at && <Time at={row.expires_at} /> },
          { title: "Uses", isNumeric: true, cell: usesOf },
        ]}
        menu={({ code }) => (
          <ActionMenu
            of={code}
            actions={[
              {
                label: "Withdraw",
                needs: "DELETE /admin/promotions/{id}/codes/{code}",
                to: () => withdraw(id, code),
                isDestructive: true,
              },
            ]}
          />
        )}
      />
    </Section>
  )
}
