import { z } from "zod"

/** Memcached reads anything longer as a date. */
const MAX_TTL_SECONDS = 29 * 86_400

export const Ttl = z
  .number()
  .positive()
  .transform((seconds) => Math.min(seconds, MAX_TTL_SECONDS))

const key = z.string().min(1)
const providerId = z.string().transform((id) => ({ id, ttl: undefined }))

export const Lookup = z.object({
  key: key.optional(),
  tags: z.array(z.string()).default([]),
  options: z.object({ autoInvalidate: z.boolean().optional() }).default({}),
  providers: z.array(z.union([providerId, z.object({ id: z.string(), ttl: Ttl.optional() })])).default([]),
})
export type Lookup = z.output<typeof Lookup>

export const Entry = Lookup.extend({ key, ttl: Ttl.optional() })
export type Entry = z.output<typeof Entry>
