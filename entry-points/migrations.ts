export { Migration } from "../framework/migrator/migration.js"
