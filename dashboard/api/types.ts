import type { paths } from "./openapi.generated.js"

type Method = "get" | "post" | "delete"

/** The JSON that a route answers with. */
export type Answer<Verb extends Method, Path extends keyof paths> = paths[Path][Verb] extends {
  responses: { 200: { content: { "application/json": infer Json } } }
}
  ? Json
  : never

/** The JSON that a POST route takes. */
export type Body<Path extends keyof paths> = paths[Path]["post"] extends {
  requestBody?: { content: { "application/json": infer Json } }
}
  ? Json
  : never

/** A route that the API has, such as `POST /admin/promotions/{id}`. */
export type Operation = {
  [Path in keyof paths]: {
    [Verb in Method]: paths[Path][Verb] extends object ? `${Uppercase<Verb>} ${Path}` : never
  }[Method]
}[keyof paths]

export type Promotion = Answer<"get", "/admin/promotions/{id}">["promotion"]
export type Campaign = Answer<"get", "/admin/campaigns/{id}">["campaign"]
export type Budget = NonNullable<Campaign["budget"]>
export type Evaluation = Answer<"post", "/admin/promotions/evaluate">["evaluation"]
export type Redemption = Answer<"get", "/admin/redemptions/{id}">["redemption"]
export type ApiKey = Answer<"get", "/admin/api-keys/{id}">["api_key"]
export type User = Answer<"get", "/admin/users/{id}">["user"]
export type Role = Answer<"get", "/admin/roles/{id}">["role"]
export type SalesChannel = Answer<"get", "/admin/sales-channels/{id}">["sales_channel"]
