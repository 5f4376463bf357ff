import type { Database } from "../../../framework/index.js"
import { uniqueCodeUsed } from "../ledger/used-sql.js"
import { csvOf, HEADER, type ExportedCode } from "./csv/write-codes.js"

const PAGE_SIZE = 2000

const PAGE_AFTER = `
  select code, "limit", customer_email, ${uniqueCodeUsed("given")}::float8 as used, code_key, created_at::text as position,
    to_char(expires_at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') as expires_at
  from promotion_code given
  where promotion_id = $1 and (created_at, code_key) > ($2, $3) and deleted_at is null and not is_own
  order by created_at, code_key limit ${PAGE_SIZE}`

/** Each page is a statement of its own, so a slow reader holds no connection. */
export async function* exportCodes(
  database: Database,
  promotionId: string,
  onProgress?: (done: number) => void,
): AsyncGenerator<string> {
  yield HEADER
  let after = { position: "-infinity", code_key: "" }
  for (let done = 0; ;) {
    const page = await database.query<ExportedCode & typeof after>(PAGE_AFTER, [
      promotionId,
      after.position,
      after.code_key,
    ])
    const last = page.at(-1)
    if (!last) return
    yield csvOf(page)
    onProgress?.((done += page.length))
    after = last
  }
}
