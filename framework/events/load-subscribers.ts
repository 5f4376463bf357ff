import { z } from "zod"
import type { MedusaContainer } from "../container/container.js"
import { Modules } from "../container/keys.js"
import { messageOf, SetupError } from "../errors.js"
import { loadHandlerFiles } from "../project/handler-files.js"
import type { Source } from "../project/sources.js"
import type { Event, SubscriberArgs, Subscription } from "./event-bus.js"

const eventName = z.string().min(1)
const Config = z.strictObject({
  event: z.union([eventName, z.array(eventName).min(1)]),
  context: z.strictObject({ subscriberId: z.string().min(1).optional() }).optional(),
})

/** Subscribes the files in `subscribers/` to whichever bus the app has. */
export async function loadSubscribers(sources: readonly Source[], root: MedusaContainer): Promise<void> {
  const files = await loadHandlerFiles<SubscriberArgs, typeof Config>(sources, "subscribers", Config)
  const subscriptions = files.flatMap(({ path, id, config, handler }) => {
    const subscriber = async (event: Event): Promise<void> => {
      await using container = root.createScope()
      await handler({ event, container })
    }
    const context = { subscriberId: config.context?.subscriberId ?? id }
    try {
      const bus = root.resolve(Modules.EVENT_BUS)
      return [...new Set([config.event].flat())].map((name) => bus.subscribe(name, subscriber, context))
    } catch (cause) {
      throw new SetupError(`${path} could not subscribe: ${messageOf(cause)}`, { cause })
    }
  })
  // A project's own bus may return something else.
  for (const subscription of subscriptions as (Partial<Subscription> | undefined)[]) await subscription?.ready
}
