import { createSavedStore, useStore } from "../store.js"

const BROWSER_ZONE = new Intl.DateTimeFormat().resolvedOptions().timeZone

export const TIME_ZONES = [...new Set(["UTC", BROWSER_ZONE, ...Intl.supportedValuesOf("timeZone")])]

export const chosenTimeZone = createSavedStore("time-zone")

/** The zone in which every time is shown and typed. */
export function useTimeZone(): string {
  const chosen = useStore(chosenTimeZone)
  return TIME_ZONES.includes(chosen) ? chosen : BROWSER_ZONE
}
