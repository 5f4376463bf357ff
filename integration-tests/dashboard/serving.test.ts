import { once } from "node:events"
import { get, type IncomingMessage } from "node:http"
import type { AddressInfo } from "node:net"
import { text } from "node:stream/consumers"
import express from "express"
import { createTestApp, type TestApp } from "medusa-like/testing"
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest"

let app: TestApp
beforeAll(async () => void (app = await createTestApp({ workerMode: "server" })))
afterAll(() => app[Symbol.asyncDispose]())

test("any address below /app gives the page, never cached, under a policy that allows only its own files", async () => {
  const nonces = new Set()
  for (const path of ["/", "/app", "/app/", "/app/promotions/promo_1/edit?x=1"]) {
    const reply = await fetch(app.url + path)
    const [html, policy] = [await reply.text(), reply.headers.get("content-security-policy")!]
    const nonce = /nonce="([^"]+)"/.exec(html)![1]
    nonces.add(nonce)

    expect(reply.headers.get("content-type")).toBe("text/html; charset=utf-8")
    expect(reply.headers.get("cache-control")).toBe("no-store")
    expect(policy.split(";")).toEqual(
      expect.arrayContaining(["default-src 'self'", "frame-ancestors 'none'", `style-src 'self' 'nonce-${nonce}'`]),
    )
    expect(policy).not.toMatch(/unsafe|https?:|\*|script-src/)
  }
  expect(nonces.size).toBe(4)
})

test("its files are cached for good, and compressed for those who accept it", async () => {
  const script = app.url + /src="([^"]+)"/.exec(await (await fetch(`${app.url}/app`)).text())![1]
  const [packed, plain] = [await fetch(script), await fetch(script, { headers: { "accept-encoding": "identity" } })]

  expect(Object.fromEntries(packed.headers)).toMatchObject({
    "cache-control": "public, max-age=31536000, immutable",
    "content-encoding": "gzip",
    "content-type": "text/javascript; charset=utf-8",
    vary: "Accept-Encoding",
  })
  expect(plain.headers.has("content-encoding")).toBe(false)
  expect(await packed.text()).toBe(await plain.text())
})

test.for(["gone.js", "..%2Findex.html", "constructor"])(
  "the asset %s is not found, and that is not cached",
  async (name) => {
    const reply = await fetch(`${app.url}/app/assets/${name}`)
    expect(reply.status).toBe(404)
    expect(reply.headers.get("cache-control") ?? "").not.toContain("max-age")
  },
)

test("a mount path that the caller spells stays text in the page", async () => {
  const server = express().use("/:tenant", app.router).listen(0, "127.0.0.1")
  onTestFinished(() => void server.close().closeAllConnections())
  await once(server, "listening")

  const request = get({ host: "127.0.0.1", port: (server.address() as AddressInfo).port, path: `/"><b>$&/app` })
  const [reply] = (await once(request, "response")) as [IncomingMessage]

  expect(await text(reply)).toContain(`name="api-root" content="/%22%3E%3Cb%3E%24%26"`)
})
