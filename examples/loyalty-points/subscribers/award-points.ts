import { Modules, type SubscriberArgs, type SubscriberConfig } from "medusa-like"

export default async function awardPoints({ event, container }: SubscriberArgs<{ id: string }>): Promise<void> {
  const { id, customer_id, total } = await container.resolve(Modules.PROMOTION).retrieveRedemption(event.data.id)
  if (customer_id === null || total === null) return
  // Events are delivered at least once, so this may be a repeat.
  await container.resolve("loyalty").awardOnce({ redemption_id: id, customer_id, points: Math.floor(total) })
}

export const config: SubscriberConfig = { event: "redemption.confirmed" }
