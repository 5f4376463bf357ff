import { Migration } from "../../../framework/migrator/migration.js"

export class Migration20261221120000_init extends Migration {
  override up(): void {
    this.addSql(
      `create table "promotion_campaign" ("id" text not null, "name" text not null, "description" text null, "campaign_identifier" text not null, "starts_at" timestamptz(3) null, "ends_at" timestamptz(3) null, "version" int not null default 1, "created_at" timestamptz(3) not null default now(), "updated_at" timestamptz(3) not null default now(), "deleted_at" timestamptz(3) null, constraint "promotion_campaign_pkey" primary key ("id"))`,
    )
    this.addSql(
      `create table "promotion_campaign_budget" ("id" text not null, "type" text check ("type" in ('usage', 'spend', 'use_by_attribute', 'spend_by_attribute')) not null, "limit" numeric null, "currency_code" text null, "attribute" text null, "reset" jsonb null, "created_at" timestamptz(3) not null default now(), "updated_at" timestamptz(3) not null default now(), "deleted_at" timestamptz(3) null, "campaign_id" text not null, constraint "promotion_campaign_budget_pkey" primary key ("id"), constraint promotion_campaign_budget_limit_check check ("limit" >= 0))`,
    )
    this.addSql(
      `create table "promotion" ("id" text not null, "code" text not null, "code_key" text not null, "type" text check ("type" in ('standard', 'buyget')) not null, "status" text check ("status" in ('draft', 'active', 'inactive')) not null default 'draft', "is_automatic" boolean not null default false, "is_tax_inclusive" boolean not null default false, "is_exclusive" boolean not null default false, "requires_unique_code" boolean not null default false, "priority" int not null default 0, "group" text null, "limit" int null, "metadata" jsonb null, "version" int not null default 1, "created_at" timestamptz(3) not null default now(), "updated_at" timestamptz(3) not null default now(), "deleted_at" timestamptz(3) null, "campaign_id" text null, constraint "promotion_pkey" primary key ("id"))`,
    )
    this.addSql(
      `create table "promotion_application_method" ("id" text not null, "type" text check ("type" in ('fixed', 'percentage')) not null, "target_type" text check ("target_type" in ('order', 'items', 'shipping_methods')) not null, "allocation" text check ("allocation" in ('each', 'across', 'once')) null, "value" numeric not null, "currency_code" text null, "max_quantity" int null, "apply_to_quantity" int null, "buy_rules_min_quantity" int null, "target_selection_strategy" text check ("target_selection_strategy" in ('most_expensive_first', 'cheapest_first')) not null default 'most_expensive_first', "max_discount_amount" numeric null, "tiers" jsonb null, "created_at" timestamptz(3) not null default now(), "updated_at" timestamptz(3) not null default now(), "deleted_at" timestamptz(3) null, "promotion_id" text not null, constraint "promotion_application_method_pkey" primary key ("id"), constraint promotion_application_method_value_check check (value >= 0))`,
    )
    this.addSql(
      `create table "promotion_code" ("code_key" text not null, "code" text not null, "promotion_id" text not null, "is_own" boolean not null default false, "limit" int null, "customer_email" text null, "expires_at" timestamptz(3) null, "created_at" timestamptz(3) not null default now(), "updated_at" timestamptz(3) not null default now(), "deleted_at" timestamptz(3) null, constraint "promotion_code_pkey" primary key ("code_key"))`,
    )
    this.addSql(
      `create table "promotion_rule" ("id" text not null, "description" text null, "attribute" text not null, "operator" text check ("operator" in ('eq', 'ne', 'in', 'gt', 'gte', 'lt', 'lte')) not null, "created_at" timestamptz(3) not null default now(), "updated_at" timestamptz(3) not null default now(), "deleted_at" timestamptz(3) null, "promotion_id" text null, "target_method_id" text null, "buy_method_id" text null, constraint "promotion_rule_pkey" primary key ("id"), constraint promotion_rule_owner_check check (num_nonnulls(promotion_id, target_method_id, buy_method_id) = 1))`,
    )
    this.addSql(
      `create table "promotion_rule_value" ("id" text not null, "value" text not null, "created_at" timestamptz(3) not null default now(), "updated_at" timestamptz(3) not null default now(), "deleted_at" timestamptz(3) null, "promotion_rule_id" text not null, constraint "promotion_rule_value_pkey" primary key ("id"))`,
    )
    this.addSql(
      `create table "redemption" ("id" text not null, "reference" text null, "status" text check ("status" in ('held', 'confirmed', 'canceled', 'expired')) not null, "expires_at" timestamptz(3) null, "customer_id" text null, "currency_code" text null, "discount_total" numeric not null, "tax_total" numeric null, "total" numeric null, "adjustments" jsonb not null, "applied" jsonb not null, "rejected" jsonb not null, "promotion_ids" text[] not null, "campaign_ids" text[] not null, "campaign_discounts" jsonb not null, "request_hash" text not null, "created_at" timestamptz(3) not null default now(), "updated_at" timestamptz(3) not null default now(), "deleted_at" timestamptz(3) null, constraint "redemption_pkey" primary key ("id"))`,
    )
    this.addSql(
      `alter table "promotion_campaign_budget" add constraint "promotion_campaign_budget_campaign_id_foreign" foreign key ("campaign_id") references "promotion_campaign" ("id") on update cascade on delete cascade`,
    )
    this.addSql(
      `alter table "promotion" add constraint "promotion_campaign_id_foreign" foreign key ("campaign_id") references "promotion_campaign" ("id") on update cascade on delete set null`,
    )
    this.addSql(
      `alter table "promotion_application_method" add constraint "promotion_application_method_promotion_id_foreign" foreign key ("promotion_id") references "promotion" ("id") on update cascade on delete cascade`,
    )
    this.addSql(
      `alter table "promotion_rule" add constraint "promotion_rule_promotion_id_foreign" foreign key ("promotion_id") references "promotion" ("id") on update cascade on delete cascade`,
    )
    this.addSql(
      `alter table "promotion_rule" add constraint "promotion_rule_target_method_id_foreign" foreign key ("target_method_id") references "promotion_application_method" ("id") on update cascade on delete cascade`,
    )
    this.addSql(
      `alter table "promotion_rule" add constraint "promotion_rule_buy_method_id_foreign" foreign key ("buy_method_id") references "promotion_application_method" ("id") on update cascade on delete cascade`,
    )
    this.addSql(
      `alter table "promotion_rule_value" add constraint "promotion_rule_value_promotion_rule_id_foreign" foreign key ("promotion_rule_id") references "promotion_rule" ("id") on update cascade on delete cascade`,
    )
    this.addSql(
      `create unique index "promotion_campaign_campaign_identifier_unique" on "promotion_campaign" ("campaign_identifier") where deleted_at is null`,
    )
    this.addSql(
      `create index "promotion_campaign_created_at_id_index" on "promotion_campaign" ("created_at", "id") where deleted_at is null`,
    )
    this.addSql(
      `create index "promotion_campaign_budget_campaign_id_index" on "promotion_campaign_budget" ("campaign_id")`,
    )
    this.addSql(
      `create unique index "promotion_campaign_budget_campaign_id_unique" on "promotion_campaign_budget" ("campaign_id") where deleted_at is null`,
    )
    this.addSql(`create unique index "promotion_code_key_unique" on "promotion" ("code_key") where deleted_at is null`)
    this.addSql(`create index "promotion_campaign_id_index" on "promotion" ("campaign_id")`)
    this.addSql(
      `create index "promotion_created_at_id_index" on "promotion" ("created_at", "id") where deleted_at is null`,
    )
    this.addSql(
      `create index "promotion_application_method_promotion_id_index" on "promotion_application_method" ("promotion_id")`,
    )
    this.addSql(
      `create unique index "promotion_application_method_promotion_id_unique" on "promotion_application_method" ("promotion_id") where deleted_at is null`,
    )
    this.addSql(
      `create index "promotion_code_promotion_id_created_at_code_key_index" on "promotion_code" ("promotion_id", "created_at", "code_key") where deleted_at is null`,
    )
    this.addSql(`create index "promotion_rule_promotion_id_index" on "promotion_rule" ("promotion_id")`)
    this.addSql(`create index "promotion_rule_target_method_id_index" on "promotion_rule" ("target_method_id")`)
    this.addSql(`create index "promotion_rule_buy_method_id_index" on "promotion_rule" ("buy_method_id")`)
    this.addSql(
      `create index "promotion_rule_value_promotion_rule_id_index" on "promotion_rule_value" ("promotion_rule_id")`,
    )
    this.addSql(`create index "redemption_created_at_index" on "redemption" ("created_at") where deleted_at is null`)
    this.addSql(
      `create index "redemption_customer_id_a9331baf_index" on "redemption" ("customer_id") where (customer_id is not null) and deleted_at is null`,
    )
    this.addSql(
      `create index "redemption_expires_at_a2ce5526_index" on "redemption" ("expires_at") where (status = 'held') and deleted_at is null`,
    )
    this.addSql(
      `create index "redemption_request_hash_28d16caf_index" on "redemption" ("request_hash") where (reference is null) and deleted_at is null`,
    )
  }

  override down(): void {
    this.addSql(
      `alter table "promotion_campaign_budget" drop constraint "promotion_campaign_budget_campaign_id_foreign"`,
    )
    this.addSql(`alter table "promotion" drop constraint "promotion_campaign_id_foreign"`)
    this.addSql(
      `alter table "promotion_application_method" drop constraint "promotion_application_method_promotion_id_foreign"`,
    )
    this.addSql(`alter table "promotion_rule" drop constraint "promotion_rule_promotion_id_foreign"`)
    this.addSql(`alter table "promotion_rule" drop constraint "promotion_rule_target_method_id_foreign"`)
    this.addSql(`alter table "promotion_rule" drop constraint "promotion_rule_buy_method_id_foreign"`)
    this.addSql(`alter table "promotion_rule_value" drop constraint "promotion_rule_value_promotion_rule_id_foreign"`)
    this.addSql(`drop table if exists "promotion_campaign" cascade`)
    this.addSql(`drop table if exists "promotion_campaign_budget" cascade`)
    this.addSql(`drop table if exists "promotion" cascade`)
    this.addSql(`drop table if exists "promotion_application_method" cascade`)
    this.addSql(`drop table if exists "promotion_code" cascade`)
    this.addSql(`drop table if exists "promotion_rule" cascade`)
    this.addSql(`drop table if exists "promotion_rule_value" cascade`)
    this.addSql(`drop table if exists "redemption" cascade`)
  }
}
