import { Migration } from "../../../framework/migrator/migration.js"

export class Migration20261221120000_init extends Migration {
  override up(): void {
    this.addSql(
      `create table "audit_log" ("id" text not null, "actor_id" text null, "actor_type" text null, "action" text not null, "resource" text not null, "resource_id" text not null, "before" jsonb null, "after" jsonb null, "created_at" timestamptz(3) not null default now(), "updated_at" timestamptz(3) not null default now(), "deleted_at" timestamptz(3) null, constraint "audit_log_pkey" primary key ("id"))`,
    )
    this.addSql(
      `create index "audit_log_created_at_id_index" on "audit_log" ("created_at", "id") where deleted_at is null`,
    )
    this.addSql(`create index "audit_log_resource_id_index" on "audit_log" ("resource_id") where deleted_at is null`)
    this.addSql(
      `create index "audit_log_actor_id_created_at_index" on "audit_log" ("actor_id", "created_at") where deleted_at is null`,
    )
  }

  override down(): void {
    this.addSql(`drop table if exists "audit_log" cascade`)
  }
}
