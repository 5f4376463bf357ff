import { setTimeout as sleep } from "node:timers/promises"
import type { Deployment } from "./deployment.js"
import type { Budget, History } from "./history.js"
import type { Random } from "../support/random.js"

/** Small, and replaced often, so that requests keep meeting at a limit. */
const BUDGETS: Omit<Budget, "code">[] = [
  { type: "usage", limit: 12 },
  { type: "spend", limit: 90 },
  { type: "use_by_attribute", limit: 2 },
  { type: "spend_by_attribute", limit: 15 },
]
const CUSTOMERS = 12

/** The things that clients do. Each request goes to any server, and all that is seen goes into the history. */
export class Shoppers {
  readonly #liveCodes: string[] = []
  #serial = 0

  constructor(
    readonly deployment: Deployment,
    readonly history: History,
    readonly random: Random,
  ) {}

  async openCampaigns() {
    while (this.#liveCodes.length < BUDGETS.length) await this.#newCampaign()
  }

  async act() {
    const roll = this.random.below(100)
    if (roll < 6) return this.#newCampaign()
    if (roll < 45) return this.#redeem()
    if (roll < 60) return this.#rush()
    if (roll < 85) return this.#hold()
    return roll < 99 ? this.#completeCart() : this.#revokeKey()
  }

  /** Gives the body of a 200, and nothing otherwise. */
  async #call(
    method: string,
    path: string,
    body?: object,
    refusals: number[] = [],
    headers = this.deployment.adminHeaders,
  ) {
    const { process: server } = this.random.pick(this.deployment.nodes.filter(({ mode }) => mode === "server"))
    const reply = await server
      .client(headers)
      .request(method, path, body)
      .catch(() => undefined)
    const status = reply?.status ?? "cut off"
    this.history.statuses[status] = (this.history.statuses[status] ?? 0) + 1
    if (!reply || reply.status === 503) return void (await sleep(100))
    this.history.operations++
    // Any write may find its rows locked by a frozen process.
    if (![200, 409, ...refusals].includes(reply.status))
      this.history.wrongAnswers.push(`${path} ${status} ${JSON.stringify(reply.body)}`)
    if (reply.status !== 200) return undefined
    if (reply.body.redemption) this.history.answers.push({ redemption: reply.body.redemption, at: Date.now() })
    return reply.body
  }

  async #newCampaign() {
    const code = `CODE${++this.#serial}`
    const { type, limit } = BUDGETS[this.history.budgets.length % BUDGETS.length]
    this.history.budgets.push({ code, type, limit })
    const budget = {
      type,
      limit,
      currency_code: type.startsWith("spend") ? "eur" : null,
      attribute: type.endsWith("_by_attribute") ? "customer_id" : null,
    }
    const created = await this.#call("POST", "/admin/promotions", {
      code,
      type: "standard",
      status: "active",
      application_method: {
        type: "fixed",
        value: 3 + this.random.below(6),
        currency_code: "eur",
        target_type: "order",
      },
      campaign: { name: code, campaign_identifier: code, budget },
    })
    if (created && this.#liveCodes.push(code) > BUDGETS.length) this.#liveCodes.shift()
  }

  #order() {
    const { random } = this
    const promo_codes = Array.from({ length: 1 + random.below(2) }, () => random.pick(this.#liveCodes))
    const items = [{ id: "line", quantity: 1, unit_price: 100 }]
    const cart = { currency_code: "eur", customer_id: `cus_${random.below(CUSTOMERS)}`, items }
    return { reference: `order_${++this.#serial}`, promo_codes, cart }
  }

  async #send(order: object) {
    return (await this.#call("POST", "/admin/redemptions", order, [400]))?.redemption
  }

  async #cancel({ id }) {
    if (!this.history.cancelsSent.has(id)) this.history.cancelsSent.set(id, Date.now())
    await this.#call("POST", `/admin/redemptions/${id}/cancel`)
  }

  /** Some orders are sent twice at once, and some are canceled and sent again. */
  async #redeem() {
    const order = this.#order()
    const [redemption] = await Promise.all([this.#send(order), this.random.chance(0.3) && this.#send(order)])
    if (redemption && this.random.chance(0.4)) await Promise.all([this.#cancel(redemption), this.#send(order)])
  }

  /** One customer checks out on several devices at once. */
  async #rush() {
    const order = this.#order()
    await Promise.all([1, 2, 3, 4].map((device) => this.#send({ ...order, reference: `${order.reference}_${device}` })))
  }

  /** A hold is confirmed, canceled, both at once, or left to run out. */
  async #hold() {
    const held = await this.#send({ ...this.#order(), hold_seconds: 1 + this.random.below(2) })
    if (!held) return
    await Promise.all([
      this.random.chance(0.6) && this.#call("POST", `/admin/redemptions/${held.id}/confirm`),
      this.random.chance(0.3) && this.#cancel(held),
    ])
  }

  async #completeCart() {
    const { cart, promo_codes } = this.#order()
    const id = (await this.#call("POST", "/admin/carts", { ...cart, promo_codes }, [400]))?.cart.id
    if (!id) return
    const complete = async () => {
      const body = { additional_data: { decline: this.random.chance(0.2) } }
      if (await this.#call("POST", `/admin/carts/${id}/complete`, body, [400])) this.history.completedCarts.add(id)
    }
    await Promise.all([complete(), this.random.chance(0.4) && complete()])
  }

  /** The key is used first, so that the servers have it in memory when it is revoked. */
  async #revokeKey() {
    const key = (await this.#call("POST", "/admin/api-keys", { title: "Doomed", type: "secret" }))?.api_key
    if (!key) return
    const use = async () => {
      const sentAt = Date.now()
      const answer = await this.#call("GET", "/admin/campaigns?limit=0", undefined, [401], {
        authorization: `Basic ${key.token}`,
      })
      this.history.keyUses.push({ id: key.id, sentAt, wasAccepted: answer !== undefined })
    }
    const useEverywhere = () => Promise.all([use(), use(), use()])
    await useEverywhere()
    if (await this.#call("POST", `/admin/api-keys/${key.id}/revoke`)) this.history.revocations.set(key.id, Date.now())
    await sleep(1010)
    await useEverywhere()
  }
}
