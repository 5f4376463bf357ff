import { Migration } from "../../../framework/migrator/migration.js"

/** What the model language cannot say: the ledger's tables, and the functions that alone write to them. */
export class Migration20261221120100_ledger extends Migration {
  override async up(): Promise<void> {
    this.addSql(TABLES)
    this.addSql(READING)
    this.addSql(POSTING)
    this.addSql(SPENDING)
    this.addSql(ONE_CODE_NAMESPACE)
  }

  override async down(): Promise<void> {
    this.addSql(`
      drop function keep_own_code cascade;
      drop function ledger_spend, ledger_reversal, ledger_post, ledger_used;
      drop table ledger_entry, ledger_counter;
      drop index redemption_standing_reference, redemption_promotion_ids, redemption_campaign_ids`)
  }
}

const TABLES = `
  -- Empty text and infinite times stand for "none", so that a key is always compared with plain equality.
  create table ledger_counter (
    owner_id text collate "C" not null,
    attribute text collate "C" not null,
    value text collate "C" not null,
    currency_code text collate "C" not null,
    period_start timestamptz not null,
    period_end timestamptz not null,
    stripe smallint not null,
    used numeric not null,
    primary key (owner_id, attribute, value, currency_code, period_start, stripe)
  ) with (fillfactor = 80);

  -- Append-only: giving back adds the opposite entry. Opening usage has no redemption.
  create table ledger_entry (
    redemption_id text collate "C",
    owner_id text collate "C" not null,
    attribute text collate "C" not null,
    value text collate "C" not null,
    currency_code text collate "C" not null,
    period_start timestamptz not null,
    period_end timestamptz not null,
    stripe smallint not null,
    amount numeric not null
  );
  create index ledger_entry_redemption_id on ledger_entry (redemption_id) where redemption_id is not null;
  create index ledger_entry_opening on ledger_entry (owner_id, value) where redemption_id is null;

  -- One index both finds every redemption of a reference and allows only one of them to stand.
  create unique index redemption_standing_reference
    on redemption (reference, (case when status in ('held', 'confirmed') then '' else id end));
  create index redemption_promotion_ids on redemption using gin (promotion_ids) with (gin_pending_list_limit = 256);
  create index redemption_campaign_ids on redemption using gin (campaign_ids) with (gin_pending_list_limit = 256)`

// Planned once for each connection, and by index even if the tables were nearly empty at that moment.
const PLANNED_ONCE = "set plan_cache_mode = force_generic_plan set enable_seqscan = off set jit = off"

const READING = `
  -- What each of these counters holds, less what one redemption has put there.
  create function ledger_used(keys json, except_id text) returns json language plpgsql stable ${PLANNED_ONCE} as $$
  begin
    return (
      select json_agg((
        coalesce((
          select sum(used) from ledger_counter
          where (owner_id, attribute, value, currency_code, period_start)
            = (wanted.owner_id, wanted.attribute, wanted.value, wanted.currency_code, wanted.period_start)), 0)
        - case when except_id is null then 0 else coalesce((
          select sum(amount) from ledger_entry
          where redemption_id = except_id and (owner_id, attribute, value, currency_code, period_start)
            = (wanted.owner_id, wanted.attribute, wanted.value, wanted.currency_code, wanted.period_start)), 0) end
      )::text order by wanted.ordinality)
      from json_populate_recordset(null::ledger_counter, keys) with ordinality wanted);
  end $$`

const POSTING = `
  -- Adds entries and moves their counters. An entry of 0 only locks its counter.
  -- Lock order: a transaction takes its redemptions first, then all its counters at once, in key order.
  create function ledger_post(entries ledger_entry[]) returns void language plpgsql as $$
  begin
    insert into ledger_entry select * from unnest(entries) where amount <> 0;
    insert into ledger_counter as counter
    select owner_id, attribute, value, currency_code, period_start, max(period_end), stripe, sum(amount)
    from unnest(entries)
    group by owner_id, attribute, value, currency_code, period_start, stripe
    order by owner_id, attribute, value, currency_code, period_start, stripe
    on conflict (owner_id, attribute, value, currency_code, period_start, stripe)
    do update set used = counter.used + excluded.used where excluded.used <> 0;
  end $$;

  create function ledger_reversal(redemption_ids text[]) returns ledger_entry[] language sql stable as $$
    select array(
      select (redemption_id, owner_id, attribute, value, currency_code, period_start, period_end, stripe, -amount)::ledger_entry
      from ledger_entry where redemption_id = any(redemption_ids))
  $$`

const SPENDING = `
  -- Stores redemptions and takes what they use, or changes nothing and says why.
  create function ledger_spend(drafts jsonb, postings jsonb, terms jsonb, overdue_id text, lock_timeout text)
  returns jsonb language plpgsql ${PLANNED_ONCE} as $$
  declare
    entries ledger_entry[] := '{}';
    has_expired_overdue boolean := false;
    stored_count int;
    outdated_ids text[];
    is_over_limit boolean;
    exhausted_meters int[];
  begin
    if lock_timeout is not null then perform set_config('lock_timeout', lock_timeout, true); end if;
    if overdue_id is not null then
      update redemption set status = 'expired', updated_at = (drafts -> 0 ->> 'created_at')::timestamptz
      where id = overdue_id and status = 'held';
      has_expired_overdue := found;
      if found then entries := ledger_reversal(array[overdue_id]); end if;
    end if;

    -- Waits for an unfinished request with the same reference.
    insert into redemption select * from jsonb_populate_recordset(null::redemption, drafts) order by reference
    on conflict do nothing;
    get diagnostics stored_count = row_count;
    if stored_count < jsonb_array_length(drafts) then raise sqlstate 'ML001' using message = 'reference_taken'; end if;

    perform ledger_post(entries || array(
      select entry from jsonb_populate_recordset(null::ledger_entry, postings) entry));

    -- Each statement from here sees all that was committed while it waited for the counters. Versions are read only
    -- now, so a redemption that still found no limit is holding a stripe that the first one under a limit must wait for.
    select array_agg(priced.id) into outdated_ids
    from jsonb_to_recordset(terms) as priced(id text, version int, campaign_id text, campaign_version int)
    where (select version = priced.version and deleted_at is null from promotion where id = priced.id) is not true
      or priced.campaign_id is not null and (
        select version = priced.campaign_version and deleted_at is null
        from promotion_campaign where id = priced.campaign_id) is not true;
    if outdated_ids is not null then raise sqlstate 'ML001' using message = 'outdated'; end if;

    select bool_or(used > "limit"), array_agg(meter) filter (where used = "limit") into is_over_limit, exhausted_meters
    from (
      select posting.meter, posting."limit", sum(posting.sign * (
        select sum(used) from ledger_counter counter
        where (counter.owner_id, counter.attribute, counter.value, counter.currency_code, counter.period_start)
          = (posting.owner_id, posting.attribute, posting.value, posting.currency_code, posting.period_start))) as used
      from jsonb_to_recordset(postings) as posting(
        meter int, "limit" numeric, sign int,
        owner_id text, attribute text, value text, currency_code text, period_start timestamptz)
      where posting."limit" is not null
      group by posting.meter, posting."limit") meters;
    if is_over_limit then raise sqlstate 'ML001' using message = 'over_limit'; end if;

    return jsonb_build_object(
      'outcome', 'spent', 'exhausted_meters', exhausted_meters, 'has_expired_overdue', has_expired_overdue);
  exception when sqlstate 'ML001' then
    -- Catching undoes the block and frees its locks, so the caller can price again in the same transaction.
    return jsonb_build_object('outcome', sqlerrm, 'outdated_ids', outdated_ids);
  end $$`

const ONE_CODE_NAMESPACE = `
  create function keep_own_code() returns trigger language plpgsql as $$
  begin
    if tg_op = 'DELETE' or new.deleted_at is not null then
      delete from promotion_code where promotion_id = old.id and deleted_at is null;
      return null;
    end if;
    if tg_op = 'UPDATE' then
      delete from promotion_code where code_key = old.code_key and promotion_id = old.id and is_own;
    end if;
    insert into promotion_code (code_key, code, promotion_id, is_own) values (new.code_key, new.code, new.id, true)
    on conflict do nothing;
    if not found then
      raise unique_violation using constraint = 'promotion_code_key_unique', message = 'A unique code has this text';
    end if;
    return null;
  end $$;

  create trigger keep_own_code after insert or delete or update of code, code_key, deleted_at on promotion
  for each row execute function keep_own_code()`
