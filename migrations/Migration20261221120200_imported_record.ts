import { Migration } from "../framework/migrator/migration.js"

export class Migration20261221120200_imported_record extends Migration {
  override up(): void {
    // What `import:medusa` last brought, so that the next run can tell a change made there from one made here.
    this.addSql(`
      create table imported_record (
        source text collate "C" not null,
        kind text collate "C" not null,
        id text collate "C" not null,
        digest text not null,
        primary key (source, kind, id)
      )`)
  }

  override down(): void {
    this.addSql(`drop table imported_record`)
  }
}
