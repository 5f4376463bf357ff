import type { ReactNode } from "react"
import { useLocation } from "wouter"
import { api, byId } from "../api/client.js"
import type { Promotion } from "../api/types.js"
import { ActionMenu } from "../ui/actions.js"
import { confirmFirst } from "../ui/confirm.js"
import { perform } from "../ui/notices.js"

export function PromotionMenu({
  promotion: { id, code, status },
  inHeader,
}: {
  promotion: Promotion
  inHeader?: boolean
}): ReactNode {
  const [, navigate] = useLocation()
  const setStatus = (next: Promotion["status"]): Promise<unknown> =>
    api.POST("/admin/promotions/{id}", { ...byId(id), body: { status: next } })
  const activate = (): void => perform(() => setStatus("active"), "Promotion activated")
  const deactivate = (): void =>
    confirmFirst({
      title: `Deactivate ${code}?`,
      consequence: "It stops applying to carts at once. You can activate it again.",
      verb: "Deactivate",
      done: "Promotion deactivated",
      act: () => setStatus("inactive"),
    })
  const remove = (): void =>
    confirmFirst({
      title: `Delete ${code}?`,
      consequence: "It and its unique codes stop working. Past redemptions stay. This cannot be undone.",
      verb: "Delete promotion",
      done: "Promotion deleted",
      async act() {
        await api.DELETE("/admin/promotions/{id}", byId(id))
        if (inHeader) navigate("/promotions")
      },
    })

  const needs = "POST /admin/promotions/{id}"
  return (
    <ActionMenu
      of={code}
      inHeader={inHeader}
      actions={[
        !inHeader && { label: "Edit", needs, to: `/promotions/${id}/edit` },
        status === "active"
          ? { label: "Deactivate", needs, to: deactivate }
          : { label: "Activate", needs, to: activate },
        { label: "Delete", needs: "DELETE /admin/promotions/{id}", to: remove, isDestructive: true },
      ]}
    />
  )
}
