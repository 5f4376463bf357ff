import { createStep, createWorkflow } from "medusa-like/workflows"
import { givenPublishableKey, givenRole, givenUser, PASSWORD } from "../support/access.js"
import { cartOf, givenOffer, givenUniqueCode, orderOf, succeeded, unique } from "../support/checkout.js"
import { eventually, runInState } from "../support/workflows.js"

/**
 * What the walk cannot derive from a route's declaration. Left to itself, it makes the smallest body that fits the
 * schema, and fills a path parameter with the id of a record that it creates by a POST to the path before it.
 */
export interface Sample {
  params?: Record<string, string>
  /** An object is laid over the derived body. */
  body?: object | string
  /** Fields of the user who calls. */
  caller?: object
}

const refuse = () => {
  throw new Error("Out of order")
}

async function failedEvent(app): Promise<Sample> {
  const [bus, name] = [app.container.resolve("event_bus"), unique("sample")]
  await bus.subscribe(name, refuse, { subscriberId: name }).ready
  await bus.emit([{ name, data: {}, options: { attempts: 1 } }])
  return eventually(async () => ({
    params: { id: (await app.admin.get(`/admin/failed-events?name=${name}`)).body.failed_events[0].id },
  }))
}

const parking = createWorkflow(
  "parking",
  () => void [createStep("stuck", () => 1, refuse)(), createStep("fail", refuse)()],
)

async function parkedRun(app): Promise<Sample> {
  const transactionId = unique()
  await parking(app.container).run({ transactionId, throwOnError: false })
  return { params: { id: (await runInState(app, transactionId, "parked")).id } }
}

async function revokedKey(app): Promise<Sample> {
  const { id } = await givenPublishableKey(app)
  await succeeded(app.admin.post(`/admin/api-keys/${id}/revoke`))
  return { params: { id } }
}

async function uniqueCode(app): Promise<Sample> {
  const [offer, code] = [await givenOffer(app), unique().toLowerCase()]
  await givenUniqueCode(app, offer, code)
  return { params: { id: offer.id, code } }
}

const assignment = async (app) => ({
  params: { id: (await givenRole(app, [])).id, user_id: (await givenUser(app)).id },
})
const ruleType = () => ({ params: { rule_type: "rules" } })

export const SAMPLES: Record<string, (app) => Sample | Promise<Sample>> = {
  "POST /admin/api-keys": () => ({ body: { type: "publishable" } }),
  "POST /admin/api-keys/:id": () => ({ body: { title: "Renamed" } }),
  "DELETE /admin/api-keys/:id": revokedKey,
  "GET /admin/failed-events/:id": failedEvent,
  "DELETE /admin/failed-events/:id": failedEvent,
  "POST /admin/failed-events/:id/retry": failedEvent,
  "POST /admin/permissions/check": async (app) => ({
    body: { actor_id: (await givenUser(app)).id, permission: "user:read" },
  }),
  "POST /admin/promotions": () => ({
    body: { application_method: { type: "percentage", target_type: "order", value: 10 } },
  }),
  "POST /admin/promotions/evaluate": async (app) => ({
    body: { cart: cartOf(), promo_codes: [(await givenOffer(app)).code, "NONE"] },
  }),
  "GET /admin/promotions/:id/:rule_type": ruleType,
  "POST /admin/promotions/:id/:rule_type/batch": ruleType,
  "DELETE /admin/promotions/:id/codes/:code": uniqueCode,
  "POST /admin/promotions/:id/codes/import": () => ({ body: `code\n${unique()}\n` }),
  "POST /admin/redemptions": async (app) => ({ body: orderOf(await givenOffer(app), {}, { hold_seconds: 600 }) }),
  "POST /admin/roles/:id/user/:user_id": assignment,
  "DELETE /admin/roles/:id/user/:user_id": assignment,
  "POST /admin/users/me/password": () => ({ caller: { password: PASSWORD }, body: { current_password: PASSWORD } }),
  "GET /admin/workflows-executions/:id": parkedRun,
  "POST /admin/workflows-executions/:id/retry": parkedRun,
}
