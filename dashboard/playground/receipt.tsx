import { Divider, Group, Stack, Text } from "@mantine/core"
import type { ReactNode } from "react"
import type { Evaluation } from "../api/types.js"
import { formatMoney } from "../format/numbers.js"
import { LinkIfAllowed } from "../ui/actions.js"
import type { Request } from "./cart-draft.js"

function Entry({ label, amount, isStrong }: { label: ReactNode; amount: string; isStrong?: boolean }): ReactNode {
  return (
    <Group
      justify="space-between"
      wrap="nowrap"
      align="start"
      fw={isStrong ? 650 : undefined}
      fz={isStrong ? "md" : undefined}
    >
      <Text component="div" inherit miw={0}>
        {label}
      </Text>
      <Text inherit flex="none">
        {amount}
      </Text>
    </Group>
  )
}

function nameOf(line: Record<string, unknown>): string {
  const { product, shipping_option_id: option } = line as { product?: { id?: unknown }; shipping_option_id?: string }
  if (option !== undefined) return `Shipping ${option}`
  return typeof product?.id === "string" && product.id !== "" ? product.id : String(line.id)
}

export function Receipt({ cart, evaluation }: { cart: Request["cart"]; evaluation: Evaluation }): ReactNode {
  const money = (amount: number): string => formatMoney(amount, evaluation.currency_code)
  const lines = [
    ...cart.items.map((item) => ({
      id: item.id,
      name: nameOf(item),
      price: `${item.quantity} × ${money(item.unit_price)}`,
    })),
    ...(cart.shipping_methods ?? []).map((method) => ({
      id: method.id,
      name: nameOf(method),
      price: money(method.amount),
    })),
  ]
  return (
    <Stack gap="xs">
      {lines.map(({ id, name, price }) => (
        <Stack key={id} gap={2} role="group" aria-label={name}>
          <Entry label={name} amount={price} />
          {evaluation.adjustments
            .filter(({ item_id, shipping_method_id }) => (item_id ?? shipping_method_id) === id)
            .map(({ code, promotion_id, amount }) => (
              <Text key={promotion_id} component="div" pl="md" c="var(--saving)">
                <Entry
                  label={
                    <LinkIfAllowed label={code} needs="GET /admin/promotions/{id}" to={`/promotions/${promotion_id}`} />
                  }
                  amount={`−${money(amount)}`}
                />
              </Text>
            ))}
        </Stack>
      ))}
      <Divider />
      <Stack gap="xs" role="status">
        <Entry label="Discount" amount={money(evaluation.discount_total)} />
        <Entry label="Tax" amount={money(evaluation.tax_total)} />
        <Entry label="Total" amount={money(evaluation.total)} isStrong />
      </Stack>
    </Stack>
  )
}
