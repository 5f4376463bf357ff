import type { Actor } from "../../framework/http/actor.js"

/** What the journal keeps of whoever started a run. */
export type Caller = Pick<Actor, "id" | "type" | "salesChannelIds">

export function callerOf({ id, type, salesChannelIds }: Actor): Caller {
  return { id, type, salesChannelIds }
}

/** A resumed run still acts for its caller: with no actor at all, its steps would take it for trusted code. */
export function actorFor(caller: Caller): Actor {
  return { ...caller, can: () => false, canCall: () => false }
}
