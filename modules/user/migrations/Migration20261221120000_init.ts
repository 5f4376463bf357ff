import { Migration } from "../../../framework/migrator/migration.js"

export class Migration20261221120000_init extends Migration {
  override up(): void {
    this.addSql(
      `create table "login_session" ("id" text not null, "user_id" text not null, "password_version" int not null, "expires_at" timestamptz(3) not null, "created_at" timestamptz(3) not null default now(), "updated_at" timestamptz(3) not null default now(), "deleted_at" timestamptz(3) null, constraint "login_session_pkey" primary key ("id"))`,
    )
    this.addSql(
      `create table "signing_key" ("id" text not null, "secret" text not null, "created_at" timestamptz(3) not null default now(), "updated_at" timestamptz(3) not null default now(), "deleted_at" timestamptz(3) null, constraint "signing_key_pkey" primary key ("id"))`,
    )
    this.addSql(
      `create table "user" ("id" text not null, "email" text not null, "first_name" text null, "last_name" text null, "avatar_url" text null, "metadata" jsonb null, "created_at" timestamptz(3) not null default now(), "updated_at" timestamptz(3) not null default now(), "deleted_at" timestamptz(3) null, constraint "user_pkey" primary key ("id"))`,
    )
    this.addSql(
      `create table "auth_identity" ("id" text not null, "email" text not null, "password_hash" text null, "password_version" int not null default 0, "created_at" timestamptz(3) not null default now(), "updated_at" timestamptz(3) not null default now(), "deleted_at" timestamptz(3) null, "user_id" text not null, constraint "auth_identity_pkey" primary key ("id"))`,
    )
    this.addSql(
      `alter table "auth_identity" add constraint "auth_identity_user_id_foreign" foreign key ("user_id") references "user" ("id") on update cascade on delete cascade`,
    )
    this.addSql(
      `create index "login_session_expires_at_index" on "login_session" ("expires_at") where deleted_at is null`,
    )
    this.addSql(
      `create unique index "auth_identity_email_unique" on "auth_identity" ("email") where deleted_at is null`,
    )
    this.addSql(`create index "auth_identity_user_id_index" on "auth_identity" ("user_id")`)
    this.addSql(
      `create unique index "auth_identity_user_id_unique" on "auth_identity" ("user_id") where deleted_at is null`,
    )
  }

  override down(): void {
    this.addSql(`alter table "auth_identity" drop constraint "auth_identity_user_id_foreign"`)
    this.addSql(`drop table if exists "login_session" cascade`)
    this.addSql(`drop table if exists "signing_key" cascade`)
    this.addSql(`drop table if exists "user" cascade`)
    this.addSql(`drop table if exists "auth_identity" cascade`)
  }
}
