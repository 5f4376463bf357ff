import type { Shop } from "./shop.js"

/**
 * Triggers that number each cart's journal writes, and stop the chosen one at its commit for as long as this holds a
 * lock. On release, the write fails or commits: for a process killed meanwhile, it died just before or just after.
 */
const TRIGGERS = `
  create table journal_write (cart_id text, what text, position serial);
  create table trap (cart_id text primary key, write int, commits bool);
  create function trap_write() returns trigger language plpgsql as $$
  declare
    written jsonb := to_jsonb(new);
    cart text := (select substring(start from 'cart_[0-9A-Z]{26}') from workflow_execution
                  where id = coalesce(written ->> 'execution_id', new.id));
    chosen trap;
  begin
    insert into journal_write values (cart, coalesce(written ->> 'step_id', written ->> 'state'));
    if current_setting('application_name') <> 'victim' then return null; end if;
    select * into chosen from trap where cart_id = cart and write = (select count(*) from journal_write where cart_id = cart);
    if not found then return null; end if;
    perform set_config('lock_timeout', '0', true), pg_advisory_xact_lock_shared(5005);
    if not chosen.commits then raise 'The process died before this write.'; end if;
    return null;
  end $$;
  create constraint trigger trap after insert or update on workflow_step
    deferrable initially deferred for each row execute function trap_write();
  create constraint trigger trap after insert or update of state on workflow_execution
    deferrable initially deferred for each row execute function trap_write()`

export async function journalTraps({ database, databaseUrl }: Shop) {
  await database.query(TRIGGERS)
  const gate = await database.connect()
  await gate.query("select pg_advisory_lock(5005)")
  const victimUrl = new URL(databaseUrl)
  victimUrl.searchParams.set("application_name", "victim")
  return {
    /** Only the writes of a process that connects so are stopped. */
    victimUrl: victimUrl.href,
    writesOf: async (cartId: string) =>
      (
        await database.query<{ what: string }>("select what from journal_write where cart_id = $1 order by position", [
          cartId,
        ])
      ).map(({ what }) => what),
    set: (cartId: string, write: number, commits: boolean) =>
      database.query("insert into trap values ($1, $2, $3)", [cartId, write, commits]),
    sprungCount: async () =>
      (
        await gate.query(
          "select from pg_locks where objid = 5005 and not granted and database = (select oid from pg_database where datname = current_database())",
        )
      ).rowCount,
    release: () => gate.query("select pg_advisory_unlock(5005)"),
    [Symbol.asyncDispose]: () => gate.end(),
  }
}
