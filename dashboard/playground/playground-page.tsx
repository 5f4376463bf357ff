import { Button, Text } from "@mantine/core"
import { useForm, type GetInputPropsReturnType } from "@mantine/form"
import { useDebouncedValue } from "@mantine/hooks"
import { useQuery } from "@tanstack/react-query"
import { useEffect, type ReactNode } from "react"
import { useSearchParams } from "wouter"
import { ApiError } from "../api/api-error.js"
import { KEEP_SHOWING } from "../api/queries.js"
import { usualCurrency } from "../session/usual-currency.js"
import { placeErrors } from "../forms/field-errors.js"
import { checkObject } from "../forms/json-object.js"
import { useSession } from "../session/session.js"
import { Columns } from "../ui/columns.js"
import { Loaded } from "../ui/loaded.js"
import { Page } from "../ui/page.js"
import { Section } from "../ui/section.js"
import { requestOf, sampleCart, type CartDraft } from "./cart-draft.js"
import { CartFields } from "./cart-fields.js"
import { LineFields } from "./line-fields.js"
import { priceCart } from "./price-cart.js"
import { Receipt } from "./receipt.js"
import { Rejections } from "./rejections.js"
import { rememberCart, startingCart } from "./starting-cart.js"

const TYPING_PAUSE_MILLISECONDS = 200
const UNEXPLAINED = "More automatic promotions did not apply. Enter the code of one to see why."

function problemsOf({ cart }: CartDraft): Record<string, string | null> {
  return {
    "cart.currency_code": cart.currency_code.length === 3 ? null : "Enter a three-letter code.",
    "cart.cart_fields": checkObject(cart.cart_fields),
    "cart.item_fields": checkObject(cart.item_fields),
  }
}

export function PlaygroundPage(): ReactNode {
  const { can } = useSession()
  const form = useForm({ initialValues: startingCart(useSearchParams()[0]) })
  const [draft] = useDebouncedValue(form.values, TYPING_PAUSE_MILLISECONDS)
  useEffect(() => rememberCart(form.values), [form.values])

  const [request, problems] = [requestOf(draft), problemsOf(draft)]
  const isComplete = !Object.values(problems).some(Boolean)
  const query = useQuery({
    ...KEEP_SHOWING,
    queryKey: ["priced-cart", request],
    queryFn: () => priceCart(request, can("GET /admin/promotions")),
    enabled: isComplete,
  })
  const refusal = query.error instanceof ApiError && query.error.status === 400 ? query.error.message : undefined
  const errors = placeErrors(refusal ?? "", (path) => path).fields
  const field = (path: string): GetInputPropsReturnType => ({
    ...form.getInputProps(path),
    error: problems[path] ?? errors[path],
  })
  const priced = isComplete && !query.error ? query.data : undefined

  const result = (
    <>
      <Section title="Result">
        {isComplete && refusal === undefined ? (
          <Loaded query={query}>
            {({ request: { cart }, evaluation }) => <Receipt cart={cart} evaluation={evaluation} />}
          </Loaded>
        ) : (
          <Text c="dimmed" role="status">
            Correct the cart to see its price. {refusal}
          </Text>
        )}
      </Section>
      {priced && (
        <Rejections
          rejected={priced.evaluation.rejected}
          currency={priced.evaluation.currency_code}
          note={priced.hasUnexplained ? UNEXPLAINED : undefined}
        />
      )}
    </>
  )
  return (
    <Page
      title="Playground"
      description="Prices a cart as your shop would, with today's budgets. Nothing is recorded."
      actions={
        <Button variant="default" onClick={() => form.setValues(sampleCart(usualCurrency()))}>
          Start over
        </Button>
      }
    >
      <Columns aside={result}>
        <CartFields field={field} />
        <LineFields form={form} field={field} />
      </Columns>
    </Page>
  )
}
