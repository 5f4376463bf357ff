import { Migration } from "../../../framework/migrator/migration.js"

export class Migration20261221120000_init extends Migration {
  override up(): void {
    this.addSql(
      `create table "role" ("id" text not null, "name" text not null, "description" text null, "store_id" text null, "created_at" timestamptz(3) not null default now(), "updated_at" timestamptz(3) not null default now(), "deleted_at" timestamptz(3) null, constraint "role_pkey" primary key ("id"))`,
    )
    this.addSql(
      `create table "permission" ("id" text not null, "name" text not null, "metadata" jsonb not null, "created_at" timestamptz(3) not null default now(), "updated_at" timestamptz(3) not null default now(), "deleted_at" timestamptz(3) null, "role_id" text not null, constraint "permission_pkey" primary key ("id"))`,
    )
    this.addSql(
      `alter table "permission" add constraint "permission_role_id_foreign" foreign key ("role_id") references "role" ("id") on update cascade on delete cascade`,
    )
    this.addSql(
      `create unique index "role_name_unique" on "role" ("name") where ("store_id" is null) and deleted_at is null`,
    )
    this.addSql(
      `create unique index "role_store_id_name_unique" on "role" ("store_id", "name") where deleted_at is null`,
    )
    this.addSql(`create index "permission_role_id_index" on "permission" ("role_id")`)
  }

  override down(): void {
    this.addSql(`alter table "permission" drop constraint "permission_role_id_foreign"`)
    this.addSql(`drop table if exists "role" cascade`)
    this.addSql(`drop table if exists "permission" cascade`)
  }
}
