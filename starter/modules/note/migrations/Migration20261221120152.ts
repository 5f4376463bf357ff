import { Migration } from "medusa-like/migrations"

export class Migration20261221120152 extends Migration {
  override up(): void {
    this.addSql(
      `create table "note" ("id" text not null, "text" text not null, "created_at" timestamptz(3) not null default now(), "updated_at" timestamptz(3) not null default now(), "deleted_at" timestamptz(3) null, constraint "note_pkey" primary key ("id"))`,
    )
  }

  override down(): void {
    this.addSql(`drop table if exists "note" cascade`)
  }
}
