import { z } from "zod"
import { schemas } from "../../framework/index.js"
import { parseGrant } from "./grants/grant.js"

/** Each request of a holder is compared with all of them. */
const MAX_GRANTS = 1000

export const GrantText = z
  .string()
  .max(255)
  .refine(
    (text) => parseGrant(text) !== undefined,
    'expected a grant such as "promotion:read" or "POST /promotions/:id"',
  )
  .refine((text) => !/^(\w+ )?\/admin(\/|$)/i.test(text), "a route pattern starts below /admin: leave that part out")

const NamedPermission = z.strictObject({
  name: schemas.label,
  metadata: z.record(z.string(), z.boolean()).superRefine((grants, context) => {
    for (const text of Object.keys(grants).slice(0, MAX_GRANTS)) {
      const [issue] = GrantText.safeParse(text).error?.issues ?? []
      if (issue) context.addIssue({ code: "custom", message: issue.message, path: [text] })
    }
  }),
})

/** A plain string is short for a permission with that one grant. */
const PermissionInput = z
  .union([GrantText, NamedPermission])
  .transform((given) => (typeof given === "string" ? { name: given, metadata: { [given]: true } } : given))

const Permissions = z
  .array(PermissionInput)
  .max(MAX_GRANTS)
  .refine((permissions) => permissions.flatMap(({ metadata }) => Object.keys(metadata)).length <= MAX_GRANTS, {
    error: `must have at most ${MAX_GRANTS} grants in all`,
    when: ({ issues }) => issues.length === 0,
  })

export const NewRole = z.strictObject({
  name: schemas.label,
  description: z.string().max(10_000).nullish(),
  store_id: schemas.label.nullish(),
  permissions: Permissions.optional(),
})

export const NewRoleFromCode = NewRole.extend({ id: schemas.label.optional() })

/** `permissions` replaces all that the role had. */
export const RoleChanges = NewRole.partial().extend({ id: z.string() })

export type CreateRoleDTO = z.input<typeof NewRoleFromCode>
export type UpdateRoleDTO = z.input<typeof RoleChanges>
