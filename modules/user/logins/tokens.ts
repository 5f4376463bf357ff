import { LRUCache } from "lru-cache"
import { z } from "zod"
import { digestOf, type ModuleDependencies } from "../../../framework/index.js"
import type { Login } from "./login.js"
import { loadSigningSecret } from "./signing-secret.js"

export const TOKEN_SECONDS = 24 * 60 * 60

export const TokenClaims = z.object({
  actor_id: z.string(),
  actor_type: z.literal("user"),
  auth_identity_id: z.string(),
  auth_provider: z.literal("emailpass").default("emailpass"),
  app_metadata: z.object({ user_id: z.string() }),
  password_version: z.int().default(0),
  iat: z.number(),
  exp: z.number(),
})
export type TokenClaims = z.output<typeof TokenClaims>

/** Signs and reads JSON Web Tokens. Whether the login behind one still holds is not known here. */
export class Tokens {
  // A signature never stops being right, so it is checked once.
  readonly #verified = new LRUCache<string, TokenClaims>({ max: 10_000 })
  readonly #dependencies: ModuleDependencies
  #secret: Uint8Array | undefined

  constructor(dependencies: ModuleDependencies) {
    this.#dependencies = dependencies
  }

  async sign({ user_id, auth_identity_id, password_version }: Login, lifetimeSeconds: number): Promise<string> {
    const { SignJWT } = await import("jose/jwt/sign")
    const iat = Math.floor(this.#dependencies.clock.now().getTime() / 1000)
    const claims: TokenClaims = {
      actor_id: user_id,
      actor_type: "user",
      auth_identity_id,
      auth_provider: "emailpass",
      app_metadata: { user_id },
      password_version,
      iat,
      exp: iat + lifetimeSeconds,
    }
    return new SignJWT(claims).setProtectedHeader({ alg: "HS256", typ: "JWT" }).sign(await this.#signingSecret())
  }

  async read(token: string): Promise<TokenClaims | undefined> {
    const digest = digestOf(token)
    const now = this.#dependencies.clock.now()
    const claims = this.#verified.get(digest) ?? (await this.#verify(token, digest, now))
    return claims && now.getTime() < claims.exp * 1000 ? claims : undefined
  }

  async #verify(token: string, digest: string, currentDate: Date): Promise<TokenClaims | undefined> {
    const { jwtVerify } = await import("jose/jwt/verify")
    const secret = await this.#signingSecret()
    const verified = await jwtVerify(token, secret, { algorithms: ["HS256"], currentDate }).catch(() => undefined)
    const claims = TokenClaims.safeParse(verified?.payload).data
    if (claims) this.#verified.set(digest, claims)
    return claims
  }

  async #signingSecret(): Promise<Uint8Array> {
    return (this.#secret ??= await loadSigningSecret(this.#dependencies))
  }
}
