import { invalidData, messageOf } from "../errors.js"
import { generateId } from "../ids.js"
import type { EmitData, EmitOptions, Event } from "./event-bus.js"

/** What `emit` was asked for, in whichever of its forms. */
export interface Emission {
  name: string
  data: unknown
  options: EmitOptions | undefined
}

const EVENT_NAME = /^[^\p{Cc}\p{Cs}]{1,200}$/u
const MAX_DATA_BYTES = 1024 * 1024
const MAX_DELAY_SECONDS = 366 * 24 * 60 * 60
export const MAX_ATTEMPTS = 100

export function checkName(what: string, name: unknown): asserts name is string {
  if (typeof name !== "string" || !EVENT_NAME.test(name)) {
    throw invalidData(`${what} must be a string of 1 to 200 characters, with no control characters.`)
  }
}

function checkOptions({ delay = 0, attempts = 1 }: EmitOptions): void {
  if (typeof delay !== "number" || !(delay >= 0 && delay <= MAX_DELAY_SECONDS)) {
    throw invalidData(`An event's delay must be a number of seconds from 0 to ${MAX_DELAY_SECONDS}.`)
  }
  if (!Number.isInteger(attempts) || attempts < 1 || attempts > MAX_ATTEMPTS) {
    throw invalidData(`An event's attempts must be a whole number from 1 to ${MAX_ATTEMPTS}.`)
  }
}

export function emissionsOf(
  first: string | EmitData | readonly EmitData[],
  data?: unknown,
  options?: EmitOptions,
): Emission[] {
  const events = typeof first === "string" ? [{ name: first, data, options }] : [first].flat()
  return (events as (Partial<Emission & { eventName: string }> | undefined)[]).map((event) => {
    const name = event?.name ?? event?.eventName
    checkName("An event's name", name)
    if (event?.options) checkOptions(event.options)
    return { name, data: event?.data, options: event?.options }
  })
}

/** Gives the event its id, and its data the form in which subscribers will see it. */
export function eventOf({ name, data }: Emission): Event {
  let json: string
  try {
    // In a list, so that `undefined` and functions become null.
    json = JSON.stringify([data])
  } catch (error) {
    throw invalidData(`The data of the event "${name}" cannot be stored as JSON: ${messageOf(error)}`)
  }
  if (Buffer.byteLength(json) > MAX_DATA_BYTES) {
    throw invalidData(`The data of the event "${name}" is over 1 MiB. Send an id, and let subscribers read the rest.`)
  }
  return { id: generateId("evt"), name, data: (JSON.parse(json) as unknown[])[0] }
}
