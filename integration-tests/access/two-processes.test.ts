import { once } from "node:events"
import { connect, createServer, type AddressInfo, type Socket } from "node:net"
import { setTimeout as sleep } from "node:timers/promises"
import { afterAll, beforeAll, expect, test } from "vitest"
import { cookieOf, givenKey, givenUser, sharedApp, statusOf } from "../support/access.js"
import { succeeded } from "../support/checkout.js"
import { startServer } from "../support/servers.js"
import { eventually } from "../support/workflows.js"

const app = sharedApp()

/** Passes connections on to the database, and knows which of them listen for changes. */
async function relayTo(databaseUrl: string) {
  const url = new URL(databaseUrl)
  const target = { host: url.hostname, port: Number(url.port || 5432) }
  const listeners = new Set<Socket>()
  const relay = createServer((client) => {
    const database = connect(target)
    client.pipe(database).pipe(client)
    client.on("data", (bytes) => bytes.includes("listen medusa_like_changes") && listeners.add(database))
    for (const socket of [client, database]) {
      socket
        .on("error", () => undefined)
        .on("close", () => [client.destroy(), database.destroy(), listeners.delete(database)])
    }
  })
  await once(relay.listen(0, "127.0.0.1"), "listening")
  url.host = `127.0.0.1:${(relay.address() as AddressInfo).port}`
  return { url: url.href, listeners, close: () => relay.close() }
}

let relay: Awaited<ReturnType<typeof relayTo>>
let other: Awaited<ReturnType<typeof startServer>>
beforeAll(async () => {
  relay = await relayTo(app.databaseUrl)
  other = await startServer({ databaseUrl: relay.url }, { env: { WORKER_MODE: "server" } })
})
afterAll(async () => {
  await other.kill()
  relay.close()
})

test.each([
  ["works", () => undefined],
  ["has been closed", (listener: Socket) => listener.destroy()],
  ["has gone silent", (listener: Socket) => listener.unpipe().pause()],
])(
  "what is taken away stops working on another process within a second, when its notification connection %s",
  async (_, cut) => {
    const roles = ["role_viewer"]
    const [key, narrowed] = [await givenKey(app, { roles }), await givenKey(app, { grants: ["campaign:read"] })]
    const [demoted, deleted, leaving] = [
      await givenUser(app, { roles }),
      await givenUser(app, { roles }),
      await givenUser(app, { roles }),
    ]
    const session = app.client(await cookieOf(leaving))
    const statuses = () =>
      Promise.all(
        [key, narrowed, demoted, deleted, session].map(({ headers }) =>
          statusOf(other.client(headers).get("/admin/campaigns")),
        ),
      )
    await eventually(() => expect(relay.listeners.size).toBe(1))
    // Twice, so that the second round fills its caches after all of the above has been announced.
    await statuses()
    expect(await statuses()).toEqual([200, 200, 200, 200, 200])

    relay.listeners.forEach(cut)
    await Promise.all(
      [
        app.admin.post(`/admin/api-keys/${key.id}/revoke`),
        app.admin.post(`/admin/roles/${narrowed.roleId}`, { permissions: [] }),
        app.admin.delete(`/admin/roles/role_viewer/user/${demoted.id}`),
        app.admin.delete(`/admin/users/${deleted.id}`),
        session.delete("/auth/session"),
      ].map(succeeded),
    )
    await sleep(1000)

    expect(await statuses()).toEqual([401, 403, 403, 401, 401])
  },
)
