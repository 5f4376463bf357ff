import { Migration } from "../framework/migrator/migration.js"

export class Migration20261221120000_access_links extends Migration {
  override up(): void {
    this.addSql(
      `create table if not exists "api_key_role" ("api_key_id" text not null, "role_id" text not null, created_at timestamptz(3) not null default now(), deleted_at timestamptz(3), primary key ("api_key_id", "role_id"))`,
    )
    this.addSql(`create index if not exists "api_key_role_role_id_index" on "api_key_role" ("role_id")`)
    this.addSql(
      `create table if not exists "api_key_sales_channel" ("api_key_id" text not null, "sales_channel_id" text not null, created_at timestamptz(3) not null default now(), deleted_at timestamptz(3), primary key ("api_key_id", "sales_channel_id"))`,
    )
    this.addSql(
      `create index if not exists "api_key_sales_channel_sales_channel_id_index" on "api_key_sales_channel" ("sales_channel_id")`,
    )
  }

  override down(): void {
    this.addSql(`drop table "api_key_role", "api_key_sales_channel"`)
  }
}
