import { NativeSelect, TagsInput, Textarea, TextInput } from "@mantine/core"
import type { GetInputPropsReturnType } from "@mantine/form"
import type { ReactNode } from "react"
import { CurrencyInput } from "../forms/currency-input.js"
import { FieldRow, Folded } from "../forms/layout.js"
import { TimeInput } from "../forms/time-input.js"
import { choicesOf, useChannelNames } from "../sales-channels/choices.js"
import { Section } from "../ui/section.js"

export function CartFields({ field }: { field: (path: string) => GetInputPropsReturnType }): ReactNode {
  const channels = [{ value: "", label: "None" }, ...choicesOf(useChannelNames())]
  return (
    <Section title="Cart">
      <FieldRow>
        <TagsInput label="Codes" description="Press Enter after each." maxTags={20} {...field("promo_codes")} />
        <CurrencyInput {...field("cart.currency_code")} />
        <TextInput label="Customer ID" placeholder="Guest" {...field("cart.customer_id")} />
        <TimeInput label="Date" description="Empty means now." {...field("at")} />
      </FieldRow>
      <Folded title="Email, groups, channel and other fields">
        <FieldRow columns={3}>
          <TextInput label="Email" inputMode="email" {...field("cart.email")} />
          <TagsInput label="Customer groups" {...field("cart.groups")} />
          <NativeSelect label="Sales channel" data={channels} {...field("cart.sales_channel_id")} />
        </FieldRow>
        <FieldRow>
          <Textarea
            label="Other fields of the cart"
            rows={3}
            placeholder='{"shipping_address": {"country_code": "de"}}'
            {...field("cart.cart_fields")}
          />
          <Textarea
            label="Other fields of every item"
            rows={3}
            placeholder='{"product": {"brand": "acme"}}'
            {...field("cart.item_fields")}
          />
        </FieldRow>
      </Folded>
    </Section>
  )
}
