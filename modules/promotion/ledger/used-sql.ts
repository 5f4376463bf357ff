import { CODE_ATTRIBUTE } from "../pricing/meters.js"

// Each takes the alias of a row and gives an SQL expression for what that record has used.

function sumOf(ownerId: string, attribute: string, value: string): string {
  return `(select coalesce(sum(used), 0) from ledger_counter counter
    where (counter.owner_id, counter.attribute, counter.value) = (${ownerId}, '${attribute}', ${value}))`
}

export function promotionUsed(promotion: string): string {
  return sumOf(`${promotion}.id`, "", "''")
}

export function uniqueCodeUsed(code: string): string {
  return sumOf(`${code}.promotion_id`, CODE_ATTRIBUTE, `${code}.code_key`)
}

/** Of the current period. Amounts in different currencies are never added, so with several it is null. */
export function budgetUsed(budget: string): string {
  return `(select case when count(distinct counter.currency_code) <= 1 then coalesce(sum(counter.used), 0) end
    from ledger_counter counter
    where (counter.owner_id, counter.attribute, counter.value) = (${budget}.id, '', '')
      and counter.period_start <= now() and now() < counter.period_end and counter.used <> 0)`
}
