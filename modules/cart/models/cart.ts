import { model } from "../../../framework/index.js"

export const Cart = model
  .define("cart", {
    id: model.id({ prefix: "cart" }).primaryKey(),
    /** The cart as the shop gave it. */
    contents: model.json(),
    promo_codes: model.array(),
    /** The price last shown. */
    evaluation: model.json(),
    // Copies from the contents, to filter by.
    customer_id: model.text().nullable().index(),
    email: model.text().nullable().searchable(),
    sales_channel_id: model.text().nullable(),
    /** Set from the moment a completion holds the budgets, and cleared if that fails. */
    redemption_id: model.text().nullable(),
    completed_at: model.dateTime().nullable(),
  })
  .indexes([{ on: ["created_at", "id"] }])
  .checks([
    {
      name: "cart_completed_with_redemption_check",
      expression: (cart) => `${cart.completed_at} is null or ${cart.redemption_id} is not null`,
    },
  ])
