import { Migration } from "../../../framework/migrator/migration.js"

export class Migration20261221120335 extends Migration {
  override up(): void {
    this.addSql(
      `create table "workflow_execution" ("id" text not null, "workflow_id" text not null, "transaction_id" text not null, "state" text check ("state" in ('running', 'waiting', 'compensating', 'parked', 'done', 'skipped', 'reverted')) not null, "parked_reason" text null, "finished_at" timestamptz(3) null, "start" text not null, "outcome" text null, "outline" text[] not null, "runner" text null, "lease_until" timestamptz(3) null, "has_news" boolean not null default false, "interruptions" int not null default 0, "created_at" timestamptz(3) not null default now(), "updated_at" timestamptz(3) not null default now(), "deleted_at" timestamptz(3) null, constraint "workflow_execution_pkey" primary key ("id"))`,
    )
    this.addSql(
      `create table "workflow_step" ("id" text not null, "step_id" text not null, "record" text null, "answer" text null, "created_at" timestamptz(3) not null default now(), "updated_at" timestamptz(3) not null default now(), "deleted_at" timestamptz(3) null, "execution_id" text not null, constraint "workflow_step_pkey" primary key ("id"))`,
    )
    this.addSql(
      `alter table "workflow_step" add constraint "workflow_step_execution_id_foreign" foreign key ("execution_id") references "workflow_execution" ("id") on update cascade on delete cascade`,
    )
    this.addSql(
      `create unique index "workflow_execution_workflow_id_transaction_id_unique" on "workflow_execution" ("workflow_id", "transaction_id") where deleted_at is null`,
    )
    this.addSql(
      `create index "workflow_execution_created_at_id_index" on "workflow_execution" ("created_at", "id") where deleted_at is null`,
    )
    this.addSql(
      `create index "workflow_execution_state_455e77a7_index" on "workflow_execution" ("state") where (finished_at is null) and deleted_at is null`,
    )
    this.addSql(
      `create index "workflow_execution_finished_at_55fa5e03_index" on "workflow_execution" ("finished_at") where (finished_at is not null) and deleted_at is null`,
    )
    this.addSql(`create index "workflow_step_execution_id_index" on "workflow_step" ("execution_id")`)
  }

  override down(): void {
    this.addSql(`alter table "workflow_step" drop constraint "workflow_step_execution_id_foreign"`)
    this.addSql(`drop table if exists "workflow_execution" cascade`)
    this.addSql(`drop table if exists "workflow_step" cascade`)
  }
}
