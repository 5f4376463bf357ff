import { randomBytes } from "node:crypto"
import type { ModuleDependencies } from "../../../framework/index.js"

// Of instances that start together, the first to write wins, and the update that changes nothing tells the others.
const KEEP_FIRST_SECRET = `
  insert into signing_key (id, secret) values ('jwt', $1)
  on conflict (id) do update set id = excluded.id returning secret`

export async function loadSigningSecret({ configModule, database }: ModuleDependencies): Promise<Uint8Array> {
  if (configModule.jwtSecret !== undefined) return Buffer.from(configModule.jwtSecret)
  const [stored] = await database.outsideTransaction(() =>
    database.query<{ secret: string }>(KEEP_FIRST_SECRET, [randomBytes(32).toString("hex")]),
  )
  if (!stored) throw new Error("The signing key could not be stored.")
  return Buffer.from(stored.secret)
}
