import { Migration } from "../../../framework/migrator/migration.js"

export class Migration20261221120752 extends Migration {
  override up(): void {
    this.addSql(
      `create table "dynamic_config_value" ("id" text not null, "key" text not null, "value" text not null, "created_at" timestamptz(3) not null default now(), "updated_at" timestamptz(3) not null default now(), "deleted_at" timestamptz(3) null, constraint "dynamic_config_value_pkey" primary key ("id"))`,
    )
    this.addSql(
      `create unique index "dynamic_config_value_key_idx" on "dynamic_config_value" ("key") where deleted_at is null`,
    )
  }

  override down(): void {
    this.addSql(`drop table if exists "dynamic_config_value" cascade`)
  }
}
