import { randomBytes, scryptSync } from "node:crypto"
import scrypt from "scrypt-kdf"
import { createTestDatabase } from "../../framework/testing/databases.js"
import { connectTo } from "../support/sql.js"

/** The columns that the import reads, as a Medusa 2.23 database has them. */
const TABLES = {
  '"user"': "email text, first_name text, last_name text, avatar_url text, metadata jsonb",
  auth_identity: "app_metadata jsonb",
  provider_identity: "entity_id text, provider text, auth_identity_id text, provider_metadata jsonb",
  auth_mfa_factor: "auth_identity_id text, status text",
  sales_channel: "name text, description text, is_disabled bool default false, metadata jsonb",
  api_key: `token text, salt text, redacted text, title text, type text, created_by text default '',
    revoked_by text, revoked_at timestamptz`,
  publishable_api_key_sales_channel: "publishable_key_id varchar, sales_channel_id varchar",
  store_currency: "currency_code text",
  promotion_campaign:
    "name text, description text, campaign_identifier text, starts_at timestamptz, ends_at timestamptz",
  promotion_campaign_budget: `type text, campaign_id text, "limit" numeric, used numeric default 0, currency_code text,
    attribute text`,
  promotion_campaign_budget_usage: "attribute_value text, used numeric, budget_id text",
  promotion: `code text, campaign_id text, is_automatic bool default false, type text default 'standard',
    status text default 'active', is_tax_inclusive bool default false, "limit" int, used int default 0, metadata jsonb`,
  promotion_application_method: `value numeric, max_quantity int, apply_to_quantity int, buy_rules_min_quantity int,
    type text, target_type text, allocation text, promotion_id text, currency_code text,
    target_selection_strategy text default 'most_expensive_first'`,
  promotion_rule: "description text, attribute text, operator text",
  promotion_rule_value: "promotion_rule_id text, value text",
}
const PIVOTS = {
  rules: ["promotion_promotion_rule", "promotion_id"],
  target_rules: ["application_method_target_rules", "application_method_id"],
  buy_rules: ["application_method_buy_rules", "application_method_id"],
}
const STAMPS =
  "created_at timestamptz default clock_timestamp(), updated_at timestamptz default now(), deleted_at timestamptz"

export const DELETED = { deleted_at: "2025-01-01" }

export const hashOf = async (password) =>
  Buffer.from(await scrypt.kdf(password, { logN: 10, r: 8, p: 1 })).toString("base64")

/** A database shaped like Medusa's. A record's id is its table's prefix and its name, such as `promo_TEN`. */
export async function createMedusaShop() {
  const database = await createTestDatabase(process.env.TEST_DATABASE_URL)
  const client = await connectTo(database.url)
  const sql = (text, values?) => client.query(text, values)
  for (const [name, columns] of Object.entries(TABLES))
    await sql(`create table ${name} (id text primary key, ${columns}, ${STAMPS})`)
  for (const [name, owner] of Object.values(PIVOTS))
    await sql(`create table ${name} (${owner} text, promotion_rule_id text)`)

  function insert(table, row) {
    const [columns, places] = [
      Object.keys(row).map((name) => `"${name}"`),
      Object.keys(row).map((_, at) => `$${at + 1}`),
    ]
    return sql(`insert into "${table}" (${columns}) values (${places})`, Object.values(row))
  }

  async function login(name, email, password, app_metadata) {
    const [auth_identity_id, provider_metadata] = [`authid_${name}`, { password: await hashOf(password) }]
    await insert("auth_identity", { id: auth_identity_id, app_metadata })
    await insert("provider_identity", {
      id: name,
      entity_id: email,
      provider: "emailpass",
      auth_identity_id,
      provider_metadata,
    })
  }

  return {
    url: database.url,
    sql,
    insert,
    login,
    async user(name, { email = `${name}@shop.example`, password, ...fields } = {}) {
      await insert("user", { id: `user_${name}`, email, ...fields })
      if (password) await login(name, email, password, { user_id: `user_${name}` })
    },
    /** Answers with the token. */
    async key(title, { type = "secret", ...fields } = {}) {
      const token = `${type[0]}k_${randomBytes(32).toString("hex")}`
      const salt = type === "secret" ? randomBytes(16).toString("hex") : ""
      const stored = salt ? scryptSync(token, salt, 64).toString("hex") : token
      const redacted = `${token.slice(0, 6)}***${token.slice(-3)}`
      await insert("api_key", { id: `apk_${title}`, title, type, token: stored, salt, redacted, ...fields })
      return token
    },
    /** Worth 5 dollars. With `budget` or `campaign` it gets a campaign of its own; `usage` is by attribute value. */
    async promotion(code, { method, budget, campaign, usage = {}, rules, target_rules, buy_rules, ...fields } = {}) {
      const [id, methodId, budget_id] = [`promo_${code}`, `proappmet_${code}`, `probudg_${code}`]
      const campaign_id = budget || campaign ? `procamp_${code}` : null
      if (campaign_id)
        await insert("promotion_campaign", { id: campaign_id, name: code, campaign_identifier: code, ...campaign })
      if (budget) await insert("promotion_campaign_budget", { id: budget_id, campaign_id, ...budget })
      for (const [attribute_value, used] of Object.entries(usage)) {
        await insert("promotion_campaign_budget_usage", {
          id: code + attribute_value,
          budget_id,
          attribute_value,
          used,
        })
      }
      await insert("promotion", { id, code, campaign_id, ...fields })
      const terms = {
        type: "fixed",
        value: 5,
        currency_code: "usd",
        target_type: "order",
        allocation: "across",
        ...method,
      }
      await insert("promotion_application_method", { id: methodId, promotion_id: id, ...terms })
      for (const [kind, list = []] of Object.entries({ rules, target_rules, buy_rules })) {
        for (const [at, { values, ...rule }] of list.entries()) {
          const [[pivot, owner], promotion_rule_id] = [PIVOTS[kind], `prorul_${code}_${kind}_${at}`]
          await insert("promotion_rule", { id: promotion_rule_id, operator: "in", ...rule })
          await insert(pivot, { [owner]: kind === "rules" ? id : methodId, promotion_rule_id })
          for (const value of values)
            await insert("promotion_rule_value", { id: promotion_rule_id + value, promotion_rule_id, value })
        }
      }
    },
    async [Symbol.asyncDispose]() {
      await client[Symbol.asyncDispose]()
      await database[Symbol.asyncDispose]()
    },
  }
}
