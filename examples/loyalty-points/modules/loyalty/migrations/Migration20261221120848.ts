import { Migration } from "medusa-like/migrations"

export class Migration20261221120848 extends Migration {
  override up(): void {
    this.addSql(
      `create table "award" ("id" text not null, "redemption_id" text not null, "customer_id" text not null, "points" numeric not null, "created_at" timestamptz(3) not null default now(), "updated_at" timestamptz(3) not null default now(), "deleted_at" timestamptz(3) null, constraint "award_pkey" primary key ("id"))`,
    )
    this.addSql(
      `create unique index "award_redemption_id_unique" on "award" ("redemption_id") where deleted_at is null`,
    )
    this.addSql(`create index "award_customer_id_index" on "award" ("customer_id") where deleted_at is null`)
  }

  override down(): void {
    this.addSql(`drop table if exists "award" cascade`)
  }
}
