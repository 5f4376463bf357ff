import { Checkbox, Grid, Group, NumberInput, TagsInput, TextInput } from "@mantine/core"
import type { GetInputPropsReturnType, UseFormReturnType } from "@mantine/form"
import type { ReactNode } from "react"
import { AddButton, ListItem } from "../forms/layout.js"
import { Section } from "../ui/section.js"
import type { CartDraft } from "./cart-draft.js"

const NEW_ITEM = { product: "", categories: [], quantity: 1, unit_price: 10, tax_rate: 0 }
const NEW_SHIPPING = { shipping_option_id: "standard", amount: 5, tax_rate: 0 }
const [NAME, NUMBER] = [
  { base: 6, sm: 3 },
  { base: 4, sm: 2 },
]

interface LineFieldsProps {
  form: UseFormReturnType<CartDraft>
  field: (path: string) => GetInputPropsReturnType
}

export function LineFields({ form, field }: LineFieldsProps): ReactNode {
  const { items, shipping_methods } = form.values.cart
  const number = (label: string, path: string, isWhole = false): ReactNode => (
    <Grid.Col span={NUMBER}>
      <NumberInput size="xs" label={label} allowDecimal={!isWhole} {...field(path)} />
    </Grid.Col>
  )
  return (
    <Section
      title="Lines"
      actions={
        <Checkbox label="Prices include tax" {...form.getInputProps("cart.includes_tax", { type: "checkbox" })} />
      }
    >
      {items.map((_, at) => (
        <ListItem key={at} name={`item ${at + 1}`} onRemove={() => form.removeListItem("cart.items", at)}>
          <Grid gap="xs">
            <Grid.Col span={NAME}>
              <TextInput size="xs" label="Product ID" {...field(`cart.items.${at}.product`)} />
            </Grid.Col>
            <Grid.Col span={NAME}>
              <TagsInput size="xs" label="Categories" {...field(`cart.items.${at}.categories`)} />
            </Grid.Col>
            {number("Quantity", `cart.items.${at}.quantity`, true)}
            {number("Unit price", `cart.items.${at}.unit_price`)}
            {number("Tax %", `cart.items.${at}.tax_rate`)}
          </Grid>
        </ListItem>
      ))}
      {shipping_methods.map((_, at) => (
        <ListItem
          key={at}
          name={`shipping ${at + 1}`}
          onRemove={() => form.removeListItem("cart.shipping_methods", at)}
        >
          <Grid gap="xs">
            <Grid.Col span={{ base: 12, sm: 8 }}>
              <TextInput
                size="xs"
                label="Shipping option"
                {...field(`cart.shipping_methods.${at}.shipping_option_id`)}
              />
            </Grid.Col>
            {number("Price", `cart.shipping_methods.${at}.amount`)}
            {number("Tax %", `cart.shipping_methods.${at}.tax_rate`)}
          </Grid>
        </ListItem>
      ))}
      <Group gap="xs">
        <AddButton onClick={() => form.insertListItem("cart.items", NEW_ITEM)}>Add item</AddButton>
        <AddButton onClick={() => form.insertListItem("cart.shipping_methods", NEW_SHIPPING)}>Add shipping</AddButton>
      </Group>
    </Section>
  )
}
