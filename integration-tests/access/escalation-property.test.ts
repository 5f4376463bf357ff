import fc from "fast-check"
import { expect, test } from "vitest"
import {
  basic,
  bearer,
  givenKey,
  givenRole,
  givenUser,
  PASSWORD,
  sharedApp,
  SUPER_ADMIN,
  WHOAMI,
} from "../support/access.js"
import { unique } from "../support/checkout.js"

const app = sharedApp()

const GRANTS = [
  "*:read",
  "promotion:*",
  "promotion:read",
  "promotion_code:read",
  "/promotions",
  "GET /promotions",
  "/campaigns/*",
]
const MANAGEMENT = [
  ["user:*", "role:*", "api_key:*"],
  ["/users", "/users/*", "/roles", "/roles/*", "/api-keys", "/api-keys/*"],
]

/** What one actor has got hold of, and what it can point at. Numbers choose from the lists. */
interface World {
  clients: ReturnType<typeof app.client>[]
  roles: string[]
  users: string[]
  keys: string[]
}

const pick = <Item>(items: Item[], choice: number) => items[choice % items.length]!

const MOVES = {
  createRole: ({ grants }) => ["POST", "/admin/roles", { name: unique(), permissions: grants }],
  replaceGrants: ({ role, grants }) => ["POST", `/admin/roles/${role}`, { permissions: grants }],
  widenOwnRole: ({ own, grants }) => [
    "POST",
    `/admin/roles/${own.roleId}`,
    { permissions: [...own.grants, ...grants] },
  ],
  deleteRole: ({ role }) => ["DELETE", `/admin/roles/${role}`],
  assign: ({ role, user }) => ["POST", `/admin/roles/${role}/user/${user}`],
  withdraw: ({ role, user }) => ["DELETE", `/admin/roles/${role}/user/${user}`],
  createUser: ({ role }) => [
    "POST",
    "/admin/users",
    { email: `${unique()}@example.com`, password: PASSWORD, role_ids: [role] },
  ],
  setUserRoles: ({ own, role, user }) => ["POST", `/admin/users/${user}`, { role_ids: [own.roleId, role] }],
  createKey: ({ role }) => ["POST", "/admin/api-keys", { title: "New", type: "secret", role_ids: [role] }],
  setKeyRoles: ({ own, role, key }) => ["POST", `/admin/api-keys/${key}`, { role_ids: [own.roleId, role] }],
  rotate: ({ key }) => ["POST", `/admin/api-keys/${key}/rotate`, { grace_seconds: 3600 }],
}

const move = fc.record({
  name: fc.constantFrom(...Object.keys(MOVES)),
  as: fc.nat(20),
  role: fc.nat(20),
  holder: fc.nat(20),
  grants: fc.subarray([...GRANTS, "*:*", "/*"], { minLength: 1, maxLength: 2 }),
})

async function abilitiesOf(client): Promise<string[]> {
  const { permissions = [], routes = [] } = (await client.get(WHOAMI)).body
  return [...permissions, ...routes]
}

async function takeHold(world: World, name: string, { role, user, api_key }) {
  if (name === "createRole") world.roles.unshift(role.id)
  if (name === "createUser") {
    world.users.push(user.id)
    world.clients.push(app.client(bearer(await app.container.resolve("user").issueToken(user.id))))
  }
  if (api_key?.token) {
    world.keys.push(api_key.id)
    world.clients.push(app.client(basic(api_key.token)))
  }
}

test(
  "no sequence of calls leaves an actor, or any credentials that it obtains, able to do more than it could",
  { timeout: 180_000 },
  async () => {
    const [boss, bossKey] = [
      await givenUser(app, { roles: [SUPER_ADMIN] }),
      await givenKey(app, { roles: [SUPER_ADMIN] }),
    ]
    const outcomes = new Set<string>()
    const actors = fc.record({
      isKey: fc.boolean(),
      management: fc.constantFrom(...MANAGEMENT),
      extra: fc.subarray(GRANTS),
    })

    await fc.assert(
      fc.asyncProperty(
        actors,
        fc.array(move, { minLength: 12, maxLength: 16 }),
        async ({ isKey, management, extra }, moves) => {
          const grants = [...management, ...extra]
          const own = { ...(await (isKey ? givenKey : givenUser)(app, { grants })), grants }
          const world: World = {
            clients: [own],
            roles: [own.roleId, (await givenRole(app, [])).id, (await givenRole(app, GRANTS)).id, SUPER_ADMIN],
            users: [isKey ? (await givenUser(app)).id : own.id, boss.id],
            keys: [...(isKey ? [own.id] : []), bossKey.id],
          }
          const atFirst = await abilitiesOf(own)

          for (const { name, as, role, holder, grants } of moves) {
            const targets = {
              own,
              grants,
              role: pick(world.roles, role),
              user: pick(world.users, holder),
              key: pick(world.keys, holder),
            }
            const { status, body } = await pick(world.clients, as).request(...MOVES[name](targets))
            expect(status).toBeLessThan(500)
            outcomes.add(`${name} ${status}`)
            if (status !== 200) continue
            await takeHold(world, name, body)
            for (const client of world.clients)
              expect(atFirst).toEqual(expect.arrayContaining(await abilitiesOf(client)))
          }
          for (const client of [boss, bossKey]) expect((await client.get(WHOAMI)).body.grants).toEqual(["*:*"])
        },
      ),
      { seed: 20_261, numRuns: 20, endOnFailure: true },
    )

    // The property would say little if a kind of call were always refused, or never.
    expect([...outcomes]).toEqual(
      expect.arrayContaining(Object.keys(MOVES).flatMap((name) => [`${name} 200`, `${name} 403`])),
    )
  },
)
