import { expect, test } from "vitest"
import { History, type Outcome, type Redemption } from "./history.js"
import { violationsOf } from "./model.js"

const redemptionOf = (id: string, fields: Partial<Redemption> = {}): Redemption => ({
  id,
  reference: id,
  status: "confirmed",
  customer_id: "cus_1",
  expires_at: null,
  applied: [{ code: "ONCE", amount: 5 }],
  ...fields,
})

/** A code for one use is redeemed, canceled at 20, and redeemed again at 30 by a cart. A key is revoked at 0. */
function soundStory() {
  const history = new History()
  const [first, second] = [redemptionOf("red_1"), redemptionOf("red_2", { reference: "cart_1" })]
  history.budgets.push({ code: "ONCE", type: "usage", limit: 1 })
  history.answers.push({ redemption: first, at: 10 }, { redemption: second, at: 30 })
  history.cancelsSent.set("red_1", 20)
  history.completedCarts.add("cart_1")
  history.revocations.set("apk_1", 0)
  history.keyUses.push({ id: "apk_1", sentAt: 900, wasAccepted: true })
  const events = [
    "redemption.confirmed red_1",
    "redemption.canceled red_1",
    "redemption.confirmed red_2",
    "cart.completed cart_1",
  ]
  const outcome: Outcome = {
    redemptions: [{ ...first, status: "canceled" }, { ...second }],
    carts: [{ id: "cart_1", is_completed: true, payments: 1 }],
    revokedKeys: ["apk_1"],
    deliveries: events.map((event) => ({ name: event.split(" ")[0], id: event.split(" ")[1] })),
    leftovers: [],
  }
  return { history, outcome }
}

test("a sound history has no violation", () => {
  const { history, outcome } = soundStory()

  expect(violationsOf(history, outcome)).toEqual([])
})

test.each<[string, (story: ReturnType<typeof soundStory>) => unknown]>([
  ["overspent", ({ history }) => history.cancelsSent.set("red_1", 40)],
  [
    "redeemed twice",
    ({ outcome }) => outcome.redemptions.push(redemptionOf("red_3", { reference: "cart_1", applied: [] })),
  ],
  ["lost: red_1", ({ outcome }) => outcome.redemptions.shift()],
  ["lost: red_2", ({ outcome }) => (outcome.redemptions[1].status = "expired")],
  ["lost: the completion", ({ outcome }) => (outcome.carts[0].is_completed = false)],
  ["lost: the revocation", ({ outcome }) => outcome.revokedKeys.pop()],
  ["half done", ({ outcome }) => (outcome.carts[0].payments = 2)],
  ["undelivered", ({ outcome }) => outcome.deliveries.pop()],
  ["delivered without a commit", ({ outcome }) => outcome.deliveries.push({ name: "redemption.held", id: "red_9" })],
  ["revoked key accepted", ({ history }) => (history.keyUses[0].sentAt = 1001)],
  ["left behind", ({ outcome }) => outcome.leftovers.push("lock cart_1")],
])("the model notices %s", (violation, spoil) => {
  const story = soundStory()

  spoil(story)

  expect(violationsOf(story.history, story.outcome)).toContainEqual(expect.stringContaining(violation))
})
