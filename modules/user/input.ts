import { z } from "zod"
import { schemas } from "../../framework/index.js"

export const Password = z
  .string()
  .min(8, "must have at least 8 characters")
  .max(256, "must have at most 256 characters")
  .meta({ format: "password" })

const Email = z
  .string()
  .trim()
  .max(254)
  .regex(/^[^\s@]+@[^\s@]+$/, "expected an email address")
  .meta({ format: "email" })

export const Profile = z.strictObject({
  first_name: z.string().max(255).nullish(),
  last_name: z.string().max(255).nullish(),
  avatar_url: z.string().max(2048).nullish(),
  metadata: schemas.jsonObject.nullish(),
})

export const NewUser = Profile.extend({ email: Email, password: Password })

/** Code may also keep an existing id, bring a hash in place of a password, or leave the user without either. */
export const NewUserFromCode = NewUser.extend({
  id: z.string().min(1).max(255).optional(),
  password: Password.optional(),
  password_hash: z
    .string()
    .regex(/^c2NyeXB0[A-Za-z\d+/]{120}$/, "expected a scrypt-kdf hash in base64")
    .optional(),
})

export const UserChanges = Profile.extend({ id: z.string() })

export type CreateUserDTO = z.input<typeof NewUserFromCode>
export type UpdateUserDTO = z.input<typeof UserChanges>

export function emailKeyOf(email: string): string {
  return email.trim().normalize().toLowerCase()
}
