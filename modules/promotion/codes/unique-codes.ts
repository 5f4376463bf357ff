import { Promotion } from "../models/promotion.js"
import { codeKeyOf } from "../pricing/code-key.js"
import type { BatchId, CodeDependencies } from "./code-batch.js"
import { generateCodes } from "./generate.js"
import type { GenerateCodesInput, ImportCodesInput, ImportReport } from "./requests.js"

export interface WithdrawnCode {
  code: string
  promotion_id: string
  limit: number | null
  customer_email: string | null
  expires_at: Date | null
  created_at: Date
}

// Deleted for good, which frees the text. The ledger counts uses by that text, and keeps them.
const WITHDRAW = `
  delete from promotion_code where promotion_id = $1 and code_key = any($2) and not is_own
  returning code, promotion_id, "limit", customer_email, expires_at, created_at`

const RESTORE = `
  insert into promotion_code (code_key, code, promotion_id, "limit", customer_email, expires_at, created_at)
  select code_key, code, promotion_id, "limit", customer_email, expires_at, created_at
  from json_populate_recordset(null::promotion_code, $1)
  where promotion_id in (select id from promotion where deleted_at is null)
  on conflict do nothing`

const DISCARD =
  "delete from promotion_code where promotion_id = $1 and created_at = $2 and deleted_at is null and not is_own"

/** Makes, exports and withdraws a promotion's unique codes. The CSV libraries load when first used. */
export class UniqueCodes {
  constructor(private readonly dependencies: CodeDependencies) {}

  generate(input: GenerateCodesInput): Promise<{ batch: BatchId; created: number }> {
    return generateCodes(this.dependencies, input)
  }

  async import(input: ImportCodesInput): Promise<{ batch: BatchId; report: ImportReport }> {
    const { importCodes } = await import("./import.js")
    return importCodes(this.dependencies, input)
  }

  /** Undoes one call of `generate` or `import`. */
  async discard({ promotion_id, created_at }: BatchId): Promise<void> {
    await this.dependencies.database.query(DISCARD, [promotion_id, created_at])
  }

  /** An unknown promotion is refused before any text is produced. */
  async export(promotionId: string, onProgress?: (done: number) => void): Promise<AsyncIterable<string>> {
    await this.requirePromotion(promotionId)
    const { exportCodes } = await import("./export.js")
    return exportCodes(this.dependencies.database, promotionId, onProgress)
  }

  /** Answers with those of the codes that the promotion had. */
  async withdraw(promotionId: string, codes: readonly string[]): Promise<WithdrawnCode[]> {
    await this.requirePromotion(promotionId)
    return this.dependencies.database.query<WithdrawnCode>(WITHDRAW, [promotionId, codes.map(codeKeyOf)])
  }

  async restore(codes: readonly WithdrawnCode[]): Promise<void> {
    const rows = codes.map((code) => ({ ...code, code_key: codeKeyOf(code.code) }))
    await this.dependencies.database.query(RESTORE, [JSON.stringify(rows)])
  }

  async requirePromotion(id: string): Promise<void> {
    await this.dependencies.repositoryOf(Promotion).retrieve(id, { select: ["id"] })
  }
}
