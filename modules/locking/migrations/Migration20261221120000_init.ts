import { Migration } from "../../../framework/migrator/migration.js"

export class Migration20261221120000_init extends Migration {
  override async up(): Promise<void> {
    this.addSql(`
      create table lock_lease (
        key text collate "C" primary key,
        owner_id text collate "C" not null,
        expires_at timestamptz not null
      );
      create index lock_lease_owner_id_index on lock_lease (owner_id);`)
  }

  override async down(): Promise<void> {
    this.addSql("drop table lock_lease")
  }
}
