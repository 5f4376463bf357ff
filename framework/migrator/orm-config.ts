import { Configuration, MetadataStorage } from "@mikro-orm/core"
import { PostgreSqlDriver } from "@mikro-orm/postgresql"

/** MikroORM's driver with no entities. It connects when first used. */
export function bareOrmConfig(url: string): Configuration<PostgreSqlDriver> {
  const config = new Configuration<PostgreSqlDriver>(
    {
      driver: PostgreSqlDriver,
      // MikroORM's own reading of a URL loses options such as sslmode, so the driver gets it whole.
      driverOptions: { connection: { connectionString: url, application_name: "medusa-like migration" } },
      allowGlobalContext: true,
      pool: { min: 0, max: 4 },
    },
    false,
  )
  config.getDriver().setMetadata(new MetadataStorage())
  return config
}
