import fc from "fast-check"
import { expect, test } from "vitest"
import { MedusaError } from "../errors.js"
import { emissionsOf, eventOf } from "./outgoing-events.js"

const seeded = { seed: 20261221 }

test("every form of emit asks for the same event", () => {
  const property = fc.property(fc.string({ minLength: 1 }), fc.jsonValue(), (name, data) => {
    for (const form of [{ name, data }, [{ name, data }], [{ eventName: name, data }]]) {
      expect(emissionsOf(form)).toEqual(emissionsOf(name, data))
    }
  })
  fc.assert(property, seeded)
})

test("whatever is emitted becomes JSON events, or is refused as invalid data", () => {
  const anything = fc.anything({ withBigInt: true, withDate: true, withMap: true })
  const options = fc.oneof(anything, fc.record({ delay: anything, attempts: anything }))
  const emitted = fc.oneof(anything, fc.record({ name: fc.string(), data: anything, options }, { requiredKeys: [] }))
  const property = fc.property(emitted, (given) => {
    let events
    try {
      events = emissionsOf(given as never).map(eventOf)
    } catch (error) {
      return error instanceof MedusaError && error.type === "invalid_data"
    }
    return events.every(({ data }) => JSON.stringify(JSON.parse(JSON.stringify(data))) === JSON.stringify(data))
  })
  fc.assert(property, { ...seeded, numRuns: 300 })
})
