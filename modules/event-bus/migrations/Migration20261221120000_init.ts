import { Migration } from "../../../framework/migrator/migration.js"

export class Migration20261221120000_init extends Migration {
  override async up(): Promise<void> {
    this.addSql(`
      create table failed_event (
        id text primary key,
        event_id text not null,
        name text not null,
        subscribed_name text not null,
        subscriber_id text not null,
        data_json text not null,
        attempts int not null,
        error text not null,
        created_at timestamptz not null default now(),
        updated_at timestamptz not null default now(),
        deleted_at timestamptz
      )`)
    this.addSql(`
      create table event_subscription (
        process_id uuid,
        event_name text,
        subscriber_id text,
        seen_at timestamptz not null,
        primary key (process_id, event_name, subscriber_id)
      )`)
  }

  override async down(): Promise<void> {
    this.addSql("drop table event_subscription, failed_event")
  }
}
