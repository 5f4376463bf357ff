import { Migration } from "../framework/migrator/migration.js"

export class Migration20261221120100_rate_limit extends Migration {
  override up(): void {
    // Unlogged, so that counting a request waits for no disk. A crash of the server only restarts the windows.
    this.addSql(`create unlogged table rate_limit (key text primary key, points integer not null, expire bigint)`)
  }

  override down(): void {
    this.addSql(`drop table rate_limit`)
  }
}
