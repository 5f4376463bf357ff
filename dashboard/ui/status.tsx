import type { ReactNode } from "react"
import { humanize } from "../format/words.js"
import classes from "./status.module.css"

const TONES = {
  good: ["active", "confirmed", "done", "applied", "enabled"],
  pending: ["scheduled", "held", "running", "waiting"],
  warning: ["retrying", "compensating", "compensated", "reverted", "used_up", "revoking"],
  bad: ["revoked", "failed", "parked", "compensation_failed"],
}

/** A state has the same colour on every page. Any other is grey. */
export function Status({ of }: { of: string }): ReactNode {
  const tone = Object.entries(TONES).find(([, states]) => states.includes(of))?.[0]
  return (
    <span className={classes.status} data-tone={tone}>
      {humanize(of)}
    </span>
  )
}
