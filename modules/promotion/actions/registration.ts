import { z } from "zod"
import { validate } from "../../../framework/index.js"
import { Reference } from "../checkout/requests.js"
import { requestHashOf } from "../ledger/request-hash.js"
import { add, type Fraction, fromDecimal, toDecimal, ZERO } from "../money/fraction.js"
import { MAX_MINOR_UNITS } from "../money/minor-units.js"
import { Cart, CurrencyCode, ShortText } from "../pricing/cart-schema.js"
import { codeKeyOf } from "../pricing/code-key.js"
import { type Customer, customerOf } from "../pricing/customer.js"

const UsageAction = z.object({
  action: z.string().optional(),
  code: ShortText,
  amount: z.number().min(0).max(Number(MAX_MINOR_UNITS)).optional(),
  item_id: ShortText.optional(),
  shipping_method_id: ShortText.optional(),
})
/** One of `computeActions`' answers, or just `{ code, amount }`. */
export type UsageAction = z.input<typeof UsageAction>

const Context = Cart.omit({ items: true, shipping_methods: true }).extend({
  currency_code: CurrencyCode.nullish(),
  customer_email: ShortText.nullish(),
  reference: Reference.nullish(),
})
/** Who is using the promotions, with any other field that a budget counts by. */
export type UsageContext = z.input<typeof Context>

export interface CodeUse {
  code: string
  total: Fraction
  actions: UsageAction[]
}

export interface Registration {
  reference: string | null
  requestHash: string
  uses: CodeUse[]
  customer: Customer
  currencyCode: string | undefined
  facts: object
}

export function readRegistration(givenActions: readonly UsageAction[], givenContext: UsageContext): Registration {
  const actions = validate(z.array(UsageAction), givenActions, "actions")
  const context = validate(Context, givenContext, "context")
  const { reference, customer_id, customer_email, email, currency_code, ...otherFacts } = context
  const customer = customerOf({ customer_id, customer: context.customer, email: customer_email ?? email })

  const byKey = new Map<string, CodeUse>()
  for (const action of actions.filter(({ action = "add" }) => action.startsWith("add"))) {
    const use = byKey.get(codeKeyOf(action.code)) ?? { code: action.code, total: ZERO, actions: [] }
    use.total = add(use.total, fromDecimal(action.amount ?? 0))
    use.actions.push(action)
    byKey.set(codeKeyOf(action.code), use)
  }
  const totals = Object.fromEntries([...byKey].map(([key, { total }]) => [key, toDecimal(total)]))
  const currencyCode = currency_code?.toLowerCase()
  const requestHash = requestHashOf({ totals, customer, currencyCode, otherFacts })
  return {
    reference: reference ?? null,
    requestHash,
    uses: [...byKey.values()],
    customer,
    currencyCode,
    facts: context,
  }
}
