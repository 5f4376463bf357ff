// Medusa has no route that prices a cart without storing it. To compare, save this in the Medusa project as
// src/api/admin/bench/[action]/route.js. It calls the promotion module directly, which is Medusa's fastest way.

async function priced(promotions, { promo_codes, cart }) {
  const lineOf = (item) => {
    const amount = item.quantity * item.unit_price
    return { ...item, subtotal: amount, original_total: amount, is_discountable: true }
  }
  const context = { ...cart, items: cart.items.map(lineOf), shipping_methods: [] }
  const computed = await promotions.computeActions(promo_codes, context)
  const actions = computed.filter(({ action }) => action === "addItemAdjustment")
  return { actions, discount_total: actions.reduce((total, { amount }) => total + Number(amount), 0) }
}

const ACTIONS = {
  // Medusa is about ten times slower on stale planner statistics.
  analyze: ({ scope }) =>
    scope
      .resolve("__pg_connection__")
      .raw("analyze")
      .then(() => ({})),
  evaluate: async ({ scope, body }) => ({ evaluation: await priced(scope.resolve("promotion"), body) }),
  async redeem({ scope, body }) {
    const promotions = scope.resolve("promotion")
    const redemption = await priced(promotions, body)
    await promotions.registerUsage(redemption.actions, { customer_id: body.cart.customer_id })
    return { redemption }
  },
}

exports.POST = async (req, res) => res.json(await ACTIONS[req.params.action](req))
