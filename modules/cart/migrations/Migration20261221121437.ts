import { Migration } from "../../../framework/migrator/migration.js"

export class Migration20261221121437 extends Migration {
  override up(): void {
    this.addSql(
      `create table "cart" ("id" text not null, "contents" jsonb not null, "promo_codes" text[] not null, "evaluation" jsonb not null, "customer_id" text null, "email" text null, "sales_channel_id" text null, "redemption_id" text null, "completed_at" timestamptz(3) null, "created_at" timestamptz(3) not null default now(), "updated_at" timestamptz(3) not null default now(), "deleted_at" timestamptz(3) null, constraint "cart_pkey" primary key ("id"), constraint cart_completed_with_redemption_check check ("completed_at" is null or "redemption_id" is not null))`,
    )
    this.addSql(`create index "cart_customer_id_index" on "cart" ("customer_id") where deleted_at is null`)
    this.addSql(`create index "cart_created_at_id_index" on "cart" ("created_at", "id") where deleted_at is null`)
  }

  override down(): void {
    this.addSql(`drop table if exists "cart" cascade`)
  }
}
