import { Modules } from "medusa-like"
import { afterAll, beforeAll, expect, test } from "vitest"
import { startServer } from "../support/servers.js"
import { eventually } from "../support/workflows.js"
import { journalTraps } from "./journal-traps.js"
import { directory, FRAUD, openShop, type Shop } from "./shop.js"

let shop: Shop
beforeAll(async () => void (shop = await openShop()))
afterAll(() => shop[Symbol.asyncDispose]())

async function discountedCart() {
  const { code, used } = await shop.givenPromotion()
  return { id: (await shop.givenCart({ promo_codes: [code] })).id as string, used }
}

test("twenty simultaneous completions and code changes over two processes make one redemption, of what was paid for", async () => {
  await using other = await startServer(shop, { cwd: directory })
  const [cart, extra, storefront] = await Promise.all([discountedCart(), shop.givenPromotion(), shop.givenStorefront()])
  const servers = [shop, other]
  const changeCodes = (method: string, index: number) =>
    servers[index % 2]!.client(storefront.headers).request(method, `/store/carts/${cart.id}/promotions`, {
      promo_codes: [extra.code],
    })

  const replies = await Promise.all(
    Array.from({ length: 20 }, async (_, index) => ({
      change: changeCodes(index % 4 < 2 ? "POST" : "DELETE", index),
      completion: await shop.complete(cart.id, {}, servers[index % 2]!.admin),
    })),
  )

  const completions = replies.map(({ completion }) => ({ status: completion.status, body: completion.body }))
  const { cart: completed } = completions[0]!.body
  expect(completions).toEqual(Array(20).fill({ status: 200, body: completions[0]!.body }))
  for (const { change } of replies) {
    expect(await change).toMatchObject(
      (await change).status === 200 ? {} : { status: 400, body: { code: "cart_completed" } },
    )
  }
  expect(await shop.cart(cart.id)).toEqual(completed)
  expect(await shop.redemptionStatuses(cart.id)).toEqual(["confirmed"])
  expect(await shop.payments(cart.id)).toEqual([{ amount: completed.total, refunded: false }])
  expect([await cart.used(), await extra.used()]).toEqual([5, completed.promo_codes.includes(extra.code) ? 5 : 0])
})

test("killed just before or after any step of completion or its compensation, a cart is completed once or is open with its budget back", async () => {
  await using traps = await journalTraps(shop)
  const env = { DATABASE_URL: traps.victimUrl, WORKER_MODE: "server", POOL_SIZE: "50" }
  await using victim = await startServer(shop, { cwd: directory, env })

  // A run that nobody disturbs shows which boundaries there are.
  const boundaries = []
  for (const body of [{}, FRAUD]) {
    const { id } = await discountedCart()
    await shop.complete(id, body)
    const writes = await traps.writesOf(id)
    const first = body === FRAUD ? writes.indexOf("authorize#2") : 0
    for (const [index, what] of writes.entries()) {
      if (index >= first)
        boundaries.push(...[false, true].map((commits) => ({ body, write: index + 1, what, commits })))
    }
  }
  expect(boundaries.filter(({ commits }) => commits).map(({ what }) => what)).toEqual([
    ...[
      "running",
      "acquire-lock-step",
      "hold-budgets",
      "check-price",
      "cart-is-open",
      "authorize",
      "authorize#2",
      "confirm-cart",
      "done",
    ],
    ...["authorize#2", "authorize", "hold-budgets", "reverted"],
  ])
  const cases = await Promise.all(boundaries.map(async (boundary) => ({ ...boundary, ...(await discountedCart()) })))
  for (const { id, write, commits } of cases) await traps.set(id, write, commits)
  for (const { id, body } of cases) shop.complete(id, body, victim.admin).catch(() => undefined)
  await eventually(async () => expect(await traps.sprungCount()).toBe(cases.length))

  await victim.kill()
  await traps.release()

  const unfinished = () => shop.container.resolve(Modules.WORKFLOW_ENGINE).listWorkflowExecutions({ finished_at: null })
  await eventually(async () => expect(await unfinished()).toEqual([]), 15_000)
  for (const { id, used, body, write, what, commits } of cases) {
    const found = {
      isCompleted: (await shop.cart(id)).completed_at !== null,
      redemptions: await shop.redemptionStatuses(id),
      used: await used(),
      payments: await shop.payments(id),
    }
    const untouched = { isCompleted: false, redemptions: [], used: 0, payments: [] }
    const undone = {
      isCompleted: false,
      redemptions: ["canceled"],
      used: 0,
      payments: [{ amount: 35, refunded: true }],
    }
    const completed = {
      isCompleted: true,
      redemptions: ["confirmed"],
      used: 5,
      payments: [{ amount: 35, refunded: false }],
    }
    const expected = write === 1 && !commits ? untouched : body === FRAUD ? undone : completed
    expect(found, `killed ${commits ? "after" : "before"} write ${write}, ${what}`).toEqual(expected)
  }
  const retries = await Promise.all(cases.map(({ id }) => shop.complete(id)))
  expect(retries.map(({ status }) => status)).toEqual(cases.map(() => 200))
  expect((await shop.container.resolve(Modules.PROMOTION).verifyLedger()).is_consistent).toBe(true)
})
