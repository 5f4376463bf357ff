import { Migration } from "../../../framework/migrator/migration.js"

/** The last of graphile-worker's own migrations that this one applies. Later ones need a new migration here. */
const LAST_REVISION = 19

export class Migration20261221120000_init extends Migration {
  override async up(): Promise<void> {
    // The library's migrator would commit step by step, and so could be cut off halfway.
    const { migrations } = await import("graphile-worker/dist/generated/sql.js")
    this.addSql(`
      create schema job_queue;
      create table job_queue.migrations (
        id int primary key, ts timestamptz not null default now(), breaking boolean not null default false
      );`)
    for (const [file, sql] of Object.entries(migrations)) {
      const revision = parseInt(file, 10)
      if (revision > LAST_REVISION) continue
      this.addSql(sql.replaceAll(":GRAPHILE_WORKER_SCHEMA", "job_queue"))
      this.addSql(
        `insert into job_queue.migrations values (${revision}, now(), ${String(sql.startsWith("--! breaking"))})`,
      )
    }
    // Every enqueue draws from these 32-bit sequences, even for a known name. A busy shop would run out in weeks.
    this.addSql("alter table job_queue._private_tasks alter column id set cycle")
    this.addSql("alter table job_queue._private_job_queues alter column id set cycle")
    // Workers look for dead workers' jobs every second, however long the queue is.
    this.addSql("create index jobs_locked_by_index on job_queue._private_jobs (locked_by) where locked_by is not null")
  }

  override async down(): Promise<void> {
    this.addSql("drop schema job_queue cascade")
  }
}
