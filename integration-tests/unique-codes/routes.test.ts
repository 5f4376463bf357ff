import { createTestApp } from "medusa-like/testing"
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest"
import { evaluated, givenOffer, orderOf, redeem, redeemed, succeeded, times } from "../support/checkout.js"
import { codesPath, countOf, CSV, generate, listed, numbered, upload } from "./codes.js"

let app
beforeAll(async () => void (app = await createTestApp()))
afterAll(() => app[Symbol.asyncDispose]())

describe("generating", () => {
  test("100,000 codes of length 6 are exactly 100,000, and 2,000 of length 2 are refused up front", async () => {
    const offer = await givenOffer(app)

    expect((await generate(app, offer, { count: 100_000, length: 6 })).body).toEqual({ created: 100_000 })
    const tooShort = await generate(app, offer, { count: 2000, length: 2 })

    expect(tooShort).toMatchObject({ status: 400, body: { code: "guessable_codes" } })
    expect(tooShort.body.message).toContain("length of 5 or more")
    const lines = (await app.admin.get(codesPath(offer, "/export"))).body.trim().split("\r\n").slice(1)
    expect([lines.length, new Set(lines).size, await countOf(app, offer)]).toEqual([100_000, 100_000, 100_000])
  })

  test("every promotion's codes of one prefix and length count towards what can be guessed", async () => {
    const [one, other] = await times(2, () => givenOffer(app))
    await succeeded(generate(app, one, { count: 10, length: 3, prefix: "few_" }))

    expect((await generate(app, other, { count: 4, length: 3, prefix: "FEW_" })).status).toBe(400)
    expect((await generate(app, other, { count: 3, length: 3, prefix: "FEW_" })).status).toBe(200)
    expect((await generate(app, other, { count: 13, length: 3, prefix: "FEW-" })).status).toBe(200)
  })

  test("a code applies its promotion up to its limit, and the list shows its use", async () => {
    const offer = await givenOffer(app, { requires_unique_code: true })
    await succeeded(generate(app, offer, { count: 1, prefix: "VIP-", limit: 2, expires_at: "2099-01-01" }))
    const [{ code }] = (await listed(app, offer)).codes

    const replies = await times(3, () => redeem(app, orderOf(code.toLowerCase())))

    expect(replies.map(({ status }) => status).toSorted()).toEqual([200, 200, 400])
    expect((await listed(app, offer, `?code=${code.toLowerCase()}`)).codes).toMatchObject([
      { code: expect.stringMatching(/^VIP-\w{10}$/), limit: 2, used: 2, expires_at: "2099-01-01T00:00:00.000Z" },
    ])
  })

  test.each([
    {},
    { count: 0 },
    { count: 1_000_001 },
    { count: 1, length: 65 },
    { count: 1, prefix: "A\n" },
    { count: 1, limit: 0 },
  ])("refuses %j", async (body) => {
    expect(await generate(app, await givenOffer(app), body)).toMatchObject({
      status: 400,
      body: { type: "invalid_data" },
    })
  })
})

describe("importing", () => {
  test("of A1, a1, 007 and an existing code, two are made and two skipped with row and reason", async () => {
    const offer = await givenOffer(app)

    const report = await succeeded(upload(app, offer, `\ufeffcode\r\nA1\r\na1\r\n007\r\n${offer.code}\r\n`))

    const skipped = [
      { row: 3, reason: "duplicate" },
      { row: 5, reason: "already_exists" },
    ]
    expect(report).toMatchObject({ created: 2, skipped, skipped_count: 2, ignored_columns: [] })
    expect((await listed(app, offer)).codes.map(({ code }) => code)).toEqual(["007", "A1"])
  })

  test("thousands of duplicates are all counted, are listed only in part, and hide no other fault", async () => {
    const offer = await givenOffer(app)
    const list = numbered("MANY", 6000)

    const first = await succeeded(upload(app, offer, `code,limit\n${list}\n${list}\nLAST,none`))
    const second = await succeeded(upload(app, offer, list))

    expect(first).toMatchObject({ created: 6000, skipped_count: 6001 })
    expect(first.skipped.map(({ reason }) => reason)).toEqual([...Array(1000).fill("duplicate"), "invalid_limit"])
    expect(second).toMatchObject({ created: 0, skipped_count: 6000 })
    expect(second.skipped[0]).toMatchObject({ row: 1, reason: "already_exists" })
  })

  test("an ambiguous date on the last row stores nothing, until the option that it names is given", async () => {
    const offer = await givenOffer(app)
    const file = `code,expires_at\n${numbered("LATE", 6000)}\nLATE,01/02/2031`

    expect((await upload(app, offer, file)).body).toMatchObject({
      code: "ambiguous_date",
      option: "date_order",
      row: 6002,
    })
    expect(await countOf(app, offer)).toBe(0)
    await succeeded(upload(app, offer, file, "?date_order=dmy"))
    expect((await listed(app, offer, "?code=late")).codes[0].expires_at).toBe("2031-02-01T00:00:00.000Z")
  })

  test("a charset in the Content-Type settles the encoding", async () => {
    const offer = await givenOffer(app)
    const headers = { "content-type": "text/csv; charset=windows-1251" }
    await succeeded(app.admin.post(codesPath(offer, "/import"), Buffer.from([0xc4, 0xc0, 0x31]), headers))
    expect((await listed(app, offer)).codes[0].code).toBe("ДА1")
  })

  test("files with the same codes, sent at once in opposite orders, store each code once", async () => {
    const [one, other] = await times(2, () => givenOffer(app))
    const codes = numbered("BOTH-WAYS", 12_000).split("\n")

    const reports = await Promise.all([
      succeeded(upload(app, one, codes.join("\n"))),
      succeeded(upload(app, other, codes.toReversed().join("\n"))),
    ])

    expect(reports[0].created + reports[1].created).toBe(12_000)
  })

  test.each([
    ["an empty body", "", "", CSV],
    ["a form", "--x\r\n\r\nA1\r\n--x--", "", { "content-type": "multipart/form-data; boundary=x" }],
    ["JSON", { codes: ["A1"] }, "", {}],
    ["an unknown time zone", "Z1", "?time_zone=Mars", CSV],
  ])("refuses %s", async (_, body, query, headers) => {
    const offer = await givenOffer(app)
    expect((await app.admin.post(codesPath(offer, `/import${query}`), body, headers)).status).toBe(400)
    expect(await countOf(app, offer)).toBe(0)
  })
})

test("an export is safe to open, and brings the same codes to another promotion", async () => {
  const [from, to] = await times(2, () => givenOffer(app))
  const file = "code,limit,customer_email,expires_at\n=1+1,2,+a@example.com,2031-03-01T09:00:00.123Z\n0042\n"
  await succeeded(upload(app, from, file))
  const terms = "?fields=code,limit,customer_email,expires_at"
  const before = await listed(app, from, terms)

  const { body, headers } = await app.admin.get(codesPath(from, "/export"))
  await succeeded(app.admin.delete(`/admin/promotions/${from.id}`))
  await succeeded(upload(app, to, body))

  expect(headers.get("content-type")).toBe("text/csv; charset=utf-8")
  expect(headers.get("content-disposition")).toMatch(/^attachment/)
  expect(body).toContain("'0042,1,,,0\r\n'=1+1,2,'+a@example.com,2031-03-01T09:00:00.123Z,0\r\n")
  expect(await listed(app, to, terms)).toEqual(before)
})

describe("withdrawing", () => {
  test.each(["50% off/now", "export"])("the code %j stops applying", async (code) => {
    const offer = await givenOffer(app)
    await succeeded(upload(app, offer, `code\n${code}`))

    await succeeded(app.admin.delete(codesPath(offer, `/${encodeURIComponent(code)}`)))

    expect((await evaluated(app, code)).rejected).toMatchObject([{ reason: "not_found" }])
  })

  test("reaches neither the promotion's own code nor another promotion's", async () => {
    const [offer, other] = await times(2, () => givenOffer(app))
    await succeeded(upload(app, other, "THEIRS-1"))

    for (const code of [offer.code, "THEIRS-1"]) {
      await succeeded(app.admin.delete(codesPath(offer, `/${code}`)))
      expect((await evaluated(app, code)).applied).toHaveLength(1)
    }
  })

  test("a used code that is imported again is still used", async () => {
    const offer = await givenOffer(app)
    await succeeded(upload(app, offer, "AGAIN-1"))
    await redeemed(app, orderOf("AGAIN-1"))

    await succeeded(app.admin.delete(codesPath(offer, "/again-1")))
    await succeeded(upload(app, offer, "AGAIN-1"))

    expect((await redeem(app, orderOf("AGAIN-1"))).body.code).toBe("usage_limit_reached")
  })
})

test("the audit log has who added how many, and no living code", async () => {
  const offer = await givenOffer(app)
  await succeeded(generate(app, offer, { count: 3 }))
  await succeeded(upload(app, offer, "SECRET-1\nSECRET-1"))

  const { audit_logs } = await succeeded(
    app.admin.get(`/admin/audit-logs?resource=promotion_code&resource_id=${offer.id}&order=id`),
  )

  expect(audit_logs.map(({ action, actor_type, after }) => ({ action, actor_type, after }))).toEqual([
    { action: "generate", actor_type: "user", after: { created: 3, prefix: "", length: 10, limit: 1 } },
    { action: "import", actor_type: "user", after: { created: 1, skipped: 1 } },
  ])
})

test("one event announces a batch, and leads to exactly its codes", async () => {
  const offer = await givenOffer(app)
  const heard = {}
  for (const kind of ["created", "withdrawn"]) {
    app.container.resolve("event_bus").subscribe(`promotion_codes.${kind}`, ({ data }) => {
      if (data.promotion_id === offer.id) heard[`${kind} ${data.count}`] = data
    })
  }

  await succeeded(generate(app, offer, { count: 3 }))
  await succeeded(upload(app, offer, "HEARD-1\nHEARD-2"))
  await succeeded(app.admin.delete(codesPath(offer, "/HEARD-1")))

  const kinds = ["created 2", "created 3", "withdrawn 1"]
  await vi.waitFor(() => expect(Object.keys(heard).toSorted()).toEqual(kinds), { timeout: 20_000 })
  expect((await listed(app, offer, `?created_at=${heard["created 3"].created_at}`)).count).toBe(3)
})

test("each route refuses a stranger, a reader of everything else, and an unknown promotion", async () => {
  const offer = await givenOffer(app)
  const { role } = await succeeded(
    app.admin.post("/admin/roles", { name: "Almost", permissions: ["*:read", "promotion:*"] }),
  )
  const { api_key } = await succeeded(
    app.admin.post("/admin/api-keys", { title: "k", type: "secret", role_ids: [role.id] }),
  )
  const reader = app.client({ authorization: `Basic ${api_key.token}` })
  const calls = [
    ["GET", ""],
    ["GET", "/export"],
    ["DELETE", "/X"],
    ["POST", "/generate", { count: 1 }],
    ["POST", "/import", "X1", CSV],
  ]

  for (const [method, rest, ...sent] of calls) {
    const status = async (client, promotion) =>
      (await client.request(method, codesPath(promotion, rest), ...sent)).status
    expect([
      await status(app.client(), offer),
      await status(reader, offer),
      await status(app.admin, { id: "promo_0" }),
    ]).toEqual([401, 403, 404])
  }
})
