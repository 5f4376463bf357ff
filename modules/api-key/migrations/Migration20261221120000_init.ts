import { Migration } from "../../../framework/migrator/migration.js"

export class Migration20261221120000_init extends Migration {
  override up(): void {
    this.addSql(
      `create table "api_key" ("id" text not null, "title" text not null, "type" text check ("type" in ('secret', 'publishable')) not null, "token" text not null, "salt" text not null, "redacted" text not null, "expires_at" timestamptz(3) null, "rate_limit" jsonb null, "last_used_at" timestamptz(3) null, "created_by" text null, "revoked_by" text null, "revoked_at" timestamptz(3) null, "created_at" timestamptz(3) not null default now(), "updated_at" timestamptz(3) not null default now(), "deleted_at" timestamptz(3) null, constraint "api_key_pkey" primary key ("id"))`,
    )
    this.addSql(`create index "api_key_redacted_index" on "api_key" ("redacted") where deleted_at is null`)
    this.addSql(`create index "api_key_created_at_id_index" on "api_key" ("created_at", "id") where deleted_at is null`)
  }

  override down(): void {
    this.addSql(`drop table if exists "api_key" cascade`)
  }
}
