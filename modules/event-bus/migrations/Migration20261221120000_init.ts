import { Migration } from "../../../framework/migrator/migration.js"

export class Migration20261221120000_init extends Migration {
  override up(): void {
    this.addSql(
      `create table "failed_event" ("id" text not null, "event_id" text not null, "name" text not null, "subscribed_name" text not null, "subscriber_id" text not null, "data_json" text not null, "attempts" int not null, "error" text not null, "created_at" timestamptz(3) not null default now(), "updated_at" timestamptz(3) not null default now(), "deleted_at" timestamptz(3) null, constraint "failed_event_pkey" primary key ("id"))`,
    )
    this.addSql(
      `create unique index "failed_event_event_id_subscribed_name_subscriber_id_unique" on "failed_event" ("event_id", "subscribed_name", "subscriber_id") where deleted_at is null`,
    )
    this.addSql(
      `create index "failed_event_created_at_id_index" on "failed_event" ("created_at", "id") where deleted_at is null`,
    )
    this.addSql(`
      create table event_subscription (
        process_id uuid,
        event_name text,
        subscriber_id text,
        seen_at timestamptz not null,
        primary key (process_id, event_name, subscriber_id)
      )`)
  }

  override down(): void {
    this.addSql("drop table event_subscription")
    this.addSql(`drop table if exists "failed_event" cascade`)
  }
}
