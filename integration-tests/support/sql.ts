import { connectTo } from "../../framework/migrator/connect.js"

export { connectTo }

export async function rowsOf(databaseUrl: string, sql: string, values?: unknown[]) {
  await using client = await connectTo(databaseUrl)
  return (await client.query(sql, values)).rows
}

/** One line for each column, index, constraint, trigger, function, type and schema that a migration can make. */
export async function schemaOf(databaseUrl: string): Promise<string[]> {
  const rows = await rowsOf(
    databaseUrl,
    `with own as (select oid, nspname from pg_namespace where nspname !~ '^pg_|^information_schema$'),
     relation as (select pg_class.* from pg_class join own on own.oid = relnamespace where relname !~ '^migration_history')
     select format('schema %s', nspname) as line from own where nspname <> 'public'
     union all select format('relation %s', oid::regclass) from relation where relkind <> 'i'
     union all select format('column %s.%s %s%s default %s', attrelid::regclass, attname, format_type(atttypid, atttypmod),
         case when attnotnull then ' not null' end, pg_get_expr(adbin, adrelid))
       from pg_attribute join relation on relation.oid = attrelid left join pg_attrdef on (adrelid, adnum) = (attrelid, attnum)
       where relkind <> 'i' and attnum > 0 and not attisdropped
     union all select pg_get_indexdef(oid) from relation where relkind = 'i'
     union all select format('constraint %s.%s %s', conrelid::regclass, conname, pg_get_constraintdef(pg_constraint.oid))
       from pg_constraint join relation on relation.oid = conrelid where contype <> 'n'
     union all select pg_get_triggerdef(oid) from pg_trigger where not tgisinternal
     union all select format('function %s %s', pg_proc.oid::regprocedure, md5(prosrc)) from pg_proc join own on own.oid = pronamespace
     union all select format('type %s', pg_type.oid::regtype) from pg_type join own on own.oid = typnamespace where typtype in ('e', 'd')
     order by 1`,
  )
  return rows.map((row) => row.line)
}

/** Ends the connections on which processes hear of changes, whether or not they have sent a heartbeat yet. */
export async function cutChangeFeeds(databaseUrl: string) {
  const cut = await rowsOf(
    databaseUrl,
    `select pg_terminate_backend(pid) from pg_stat_activity
     where datname = current_database() and (query = 'select pg_notify($1, $2)' or query like 'listen medusa_like%')`,
  )
  if (cut.length === 0) throw new Error("No process was listening.")
}
