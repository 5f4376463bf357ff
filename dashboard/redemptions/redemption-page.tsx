import { Text } from "@mantine/core"
import type { ReactNode } from "react"
import { api, byId } from "../api/client.js"
import { useApi } from "../api/queries.js"
import type { Redemption } from "../api/types.js"
import { formatMoney } from "../format/numbers.js"
import { Rejections } from "../playground/rejections.js"
import { Rows } from "../tables/rows.js"
import { ActionButton, LinkIfAllowed } from "../ui/actions.js"
import { Columns } from "../ui/columns.js"
import { confirmFirst } from "../ui/confirm.js"
import { Facts, Figures } from "../ui/facts.js"
import { LoadedPage } from "../ui/loaded.js"
import { perform } from "../ui/notices.js"
import { Page } from "../ui/page.js"
import { Section } from "../ui/section.js"
import { Status } from "../ui/status.js"
import { Time } from "../ui/time.js"

interface Props {
  redemption: Redemption
}

function Actions({ redemption: { id, status } }: Props): ReactNode {
  const confirm = (): void =>
    perform(() => api.POST("/admin/redemptions/{id}/confirm", byId(id)), "Redemption confirmed")
  const cancel = (): void =>
    confirmFirst({
      title: "Cancel this redemption?",
      consequence:
        "What it took goes back to its budgets and codes. The order in your shop does not change. This cannot be undone.",
      verb: "Cancel redemption",
      done: "Redemption canceled",
      act: () => api.POST("/admin/redemptions/{id}/cancel", byId(id)),
    })
  return (
    <>
      {status === "held" && <ActionButton label="Confirm" needs="POST /admin/redemptions/{id}/confirm" to={confirm} />}
      {(status === "held" || status === "confirmed") && (
        <ActionButton label="Cancel redemption" needs="POST /admin/redemptions/{id}/cancel" to={cancel} />
      )}
    </>
  )
}

function Details({ redemption: { id, status, customer_id, expires_at, created_at, updated_at } }: Props): ReactNode {
  const others = `/redemptions?customer_id=${encodeURIComponent(customer_id ?? "")}`
  return (
    <Section title="Details">
      <Facts
        of={{
          Customer: customer_id ? (
            <LinkIfAllowed label={customer_id} needs="GET /admin/redemptions" to={others} />
          ) : (
            "Guest"
          ),
          Created: <Time at={created_at} />,
          "Held until": status === "held" && expires_at && <Time at={expires_at} />,
          Changed: updated_at !== created_at && <Time at={updated_at} />,
          ID: id,
        }}
      />
    </Section>
  )
}

function Discounts({ redemption: { currency_code, discount_total, tax_total, total, adjustments } }: Props): ReactNode {
  const money = (amount: number): string => formatMoney(amount, currency_code)
  return (
    <Section title="Discounts">
      <Figures
        of={{
          Discount: money(discount_total),
          Tax: tax_total !== null && money(tax_total),
          "Order total": total !== null && money(total),
        }}
      />
      {adjustments.length === 0 ? (
        <Text c="dimmed">No promotion applied to this order.</Text>
      ) : (
        <Rows
          rows={adjustments}
          columns={[
            {
              title: "Promotion",
              cell: ({ code, promotion_id }) => (
                <LinkIfAllowed label={code} needs="GET /admin/promotions/{id}" to={`/promotions/${promotion_id}`} />
              ),
            },
            {
              title: "Line",
              cell: ({ item_id, shipping_method_id }) => item_id ?? `Shipping ${shipping_method_id ?? ""}`,
            },
            {
              title: "Taken off",
              cell: ({ is_tax_inclusive }) => (is_tax_inclusive ? "Price with tax" : "Price before tax"),
            },
            { title: "Amount", isNumeric: true, cell: ({ amount }) => money(amount) },
          ]}
        />
      )}
    </Section>
  )
}

export function RedemptionPage({ id }: { id: string }): ReactNode {
  const query = useApi("get", "/admin/redemptions/{id}", byId(id))
  return (
    <LoadedPage title="Redemption" query={query}>
      {({ redemption }) => (
        <Page
          title={redemption.reference ?? id}
          status={<Status of={redemption.status} />}
          back={{ href: "/redemptions", title: "Redemptions" }}
          actions={<Actions redemption={redemption} />}
        >
          <Columns aside={<Details redemption={redemption} />}>
            <Discounts redemption={redemption} />
            <Rejections rejected={redemption.rejected} currency={redemption.currency_code} />
          </Columns>
        </Page>
      )}
    </LoadedPage>
  )
}
