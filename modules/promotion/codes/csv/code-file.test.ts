import iconv from "iconv-lite"
import { describe, expect, test } from "vitest"
import { codesIn, rowsIn } from "./code-file.fixture.js"
import { CodeFile } from "./code-file.js"

describe("layout", () => {
  test.each([
    ["a header", "code\nA1\n007\n"],
    ["no final line break", "code\r\nA1\r\n007"],
    ["old Mac line breaks", "code\rA1\r007\r"],
    ["a bare list", "A1\n007\n"],
    ["a bare list with empty columns", ";A1;\n;007;\n"],
    ["semicolons", "Limit;CODE\n1;A1\n1;007\n"],
    ["tabs", "note\tCoupon Code\na, b; c\tA1\n\t007\n"],
    ["bars", "code|limit\nA1|1\n007|1\n"],
    ["a title", 'Codes\n"Spring" sale, 2031\n\ncode,limit\nA1,\n007,\n'],
    ["a sep line", "sep=;\ncode\nA1\n007\n"],
    ["empty rows", "\n\ncode,limit\n,\nA1\n \n\n007,,,\n"],
    ["spaces and quotes", ' "code" , limit\n "A1" ,1\n\u00a0007\u200b,1\n'],
    ["zeros kept by a formula", 'code\nA1\n="007"\n'],
    ["zeros kept by a quoted formula", 'code\nA1\n"=""007"""\n'],
    ["zeros kept by an apostrophe", "code\nA1\n'007\n"],
    ["the fence of a code block", "```csv\ncode,limit\nA1,1\n007,1\n```\n"],
  ])("reads a file with %s", async (_, text) => {
    expect(await codesIn(text)).toEqual(["A1", "007"])
  })

  test("rows have the numbers that a spreadsheet shows", async () => {
    const rows = await rowsIn('Sale – März\n\ncode,note\nA1,"two\nlines"\n\n,\nB2,\n')
    expect(rows.map(({ row }) => row)).toEqual([4, 7])
  })

  test.each([
    ["Spring sale\nA1\nB2", ["1: invalid_row", "A1", "B2"]],
    ["Gutschein\nA1\nB2", ["1: invalid_row", "A1", "B2"]],
    ["A1\nCODE\nB2", ["1: invalid_row", "B2"]],
    ["A1\nCOUPON\nB2", ["A1", "COUPON", "B2"]],
    ["AB CD\nEF GH", ["AB CD", "EF GH"]],
    ["code,limit\nA1,1\ncode,limit\nB2,1\nTotal,2", ["A1", "3: invalid_row", "B2", "5: invalid_code"]],
    ["code,limit\nA,1,1\nB2,1", ["2: invalid_row", "B2"]],
    [`code\n1.23457E+11\n#N/A\n"A\nB"\n${"x".repeat(256)}`, [2, 3, 4, 5].map((row) => `${row}: invalid_code`)],
  ])("what may not be a code is reported, never stored or dropped in silence: %j", async (text, expected) => {
    expect(await codesIn(text)).toEqual(expected)
  })

  test("knows columns by their usual names, and lists the others", async () => {
    const text = "Voucher,Max uses,E-Mail,Valid until,Note\nA1,3, Ana@Example.com ,2031-03-01,hi"
    expect(await rowsIn(text)).toEqual([
      { row: 2, code: "A1", limit: 3, customer_email: "ana@example.com", expires_at: "2031-03-01T00:00:00.000Z" },
    ])
    expect((await CodeFile.open(text, {})).ignoredColumns).toEqual(["Note"])
  })

  test.each([
    ["A1,ana@example.com\nB2,bo@example.com", /No column is named code. Row 1/],
    ["code,Code\nA,B", /could both be code/],
    ['code\nA1\n"B2\nC3', /Row 3 opens a quote/],
    ['code\n"A1" x\n', /Row 2 has text after a closing quote/],
    [`code,limit\nA1,1\n${",".repeat(300_000)}`, /Row 3 is longer than the limit/],
    [Buffer.from("PK\x03\x04rest"), /workbook.*Save it as CSV/],
  ])("refuses a file that cannot be read, and says why (%#)", async (text, message) => {
    await expect(rowsIn(text)).rejects.toThrow(message)
  })

  test("refuses a file of more than 100 MB", async () => {
    await expect(rowsIn(Buffer.alloc(100 * 1024 * 1024 + 1))).rejects.toMatchObject({ type: "payload_too_large" })
  })
})

describe("encoding", () => {
  const saved = (text, encoding, addBOM = false) => iconv.encode(text, encoding, { addBOM })

  test.each(["CAFÉ10", "MÜLLER", "Größe5", "10€OFF"])("reads %s, on which the Latin code pages agree", async (code) => {
    expect(await codesIn(saved(`code\n${code}`, "windows-1252"))).toEqual([code])
  })

  test("a code page does not matter where only titles and other columns need it", async () => {
    expect(await codesIn(saved("Весенние коды\ncode;имя\nA1;Иван", "windows-1251"))).toEqual(["A1"])
  })

  test.each([
    ["crème", "windows-1252"],
    ["Łuk5", "windows-1250"],
    ["MÜLLER", "cp850"],
    ["Köln", "cp850"],
    ["Müller", "macintosh"],
    ["СКИДКА", "windows-1251"],
    ["Д10", "windows-1251"],
    ["割引10", "shift_jis"],
  ])("asks for the encoding of %s, and reads it once told", async (code, encoding) => {
    const file = saved(`code\n${"A1\n".repeat(10_000)}${code}`, encoding)
    const details = { option: "encoding", row: 10_002 }
    await expect(rowsIn(file)).rejects.toMatchObject({ code: "ambiguous_encoding", details })
    expect((await codesIn(file, { encoding })).at(-1)).toBe(code)
  })

  test("a byte-order mark overrides the option", async () => {
    expect(await codesIn(saved("code\nÉ1", "utf-8", true), { encoding: "windows-1251" })).toEqual(["É1"])
  })

  test("a code that the given encoding cannot decode is skipped", async () => {
    expect(await codesIn(saved("code\nCAFÉ1", "windows-1252"), { encoding: "utf-8" })).toEqual(["2: invalid_code"])
  })

  test("refuses an unknown encoding", async () => {
    await expect(rowsIn("A1", { encoding: "ansi" })).rejects.toThrow(/encoding: "ansi" is not known/)
  })
})

describe("cells", () => {
  const column = async (name, cells, options = {}) => {
    const text = `code;${name}\n${cells.map((cell) => `A;${cell}`).join("\n")}`
    return (await rowsIn(text, options)).map((row) => row.reason ?? row[name])
  }

  test.each([
    ["", 1],
    ["3,00", 3],
    ["2.500", 2500],
    ["1 000", 1000],
    ["1,000,000", 1_000_000],
    ["2.500E+03", 2500],
    ...["1.000", "1.23E+04", "0", "-1", "1.5", "many", "2147483648"].map((cell) => [cell, "invalid_limit"]),
  ])("the limit %j is %s", async (cell, expected) => {
    expect(await column("limit", [cell])).toEqual([expected])
  })

  test.each(["ana", "n/a", "a@x.com, b@x.com", "Ana <a@x.com>"])("%j is no email address", async (cell) => {
    expect(await column("customer_email", [cell])).toEqual(["invalid_customer_email"])
  })

  test.each([
    "2031-03-01",
    "2031/3/1",
    "20310301",
    "01.03.2031",
    "1 March 2031",
    "Sat, Mar 1st, 2031",
    "01-Mar-31",
    "47908",
    "2031-03-01 00:00:00",
    "2031-03-01T04:00:00+04:00",
    "2031-02-28 7:00 PM -0500",
  ])("%s is the first of March", async (cell) => {
    expect(await column("expires_at", [cell])).toEqual(["2031-03-01T00:00:00.000Z"])
  })

  test.each(["2031-02-30", "13/13/2031", "2031-03-01T25:00Z", "March 2031", "never"])("%s is no date", async (cell) => {
    expect(await column("expires_at", [cell])).toEqual(["invalid_expires_at"])
  })

  test("a later date settles the order of day and month", async () => {
    expect((await column("expires_at", ["01/02/2031", "25/02/2031"]))[0]).toMatch(/^2031-02-01/)
    expect((await column("expires_at", ["01/02/2031", "02/25/2031"]))[0]).toMatch(/^2031-01-02/)
  })

  test.each([[["01/02/2031"]], [["01/02/2031", "2031-02-25"]], [["01/02/2031", "25/02/2031", "02/25/2031"]]])(
    "asks for the order of %j",
    async (cells) => {
      await expect(column("expires_at", cells)).rejects.toThrow(
        /Row 2: .* could be 2031-02-01 or 2031-01-02.*date_order/,
      )
      expect((await column("expires_at", cells, { date_order: "mdy" }))[0]).toMatch(/^2031-01-02/)
    },
  )

  test("asks for the zone of a time with no offset, and follows its daylight saving", async () => {
    const cells = ["2031-03-30 01:30", "2031-03-30 03:30", "2031-10-26 02:30", "2031-07-01"]
    await expect(column("expires_at", cells)).rejects.toMatchObject({ details: { option: "time_zone" } })
    expect(await column("expires_at", cells, { time_zone: "Europe/Berlin" })).toEqual(
      ["2031-03-30T00:30", "2031-03-30T01:30", "2031-10-26T00:30", "2031-06-30T22:00"].map((time) => `${time}:00.000Z`),
    )
  })
})
