import type { ReactNode } from "react"
import classes from "./facts.module.css"

/** Labels and their values. A label whose value is empty or false is left out. */
export function Facts({ of }: { of: Record<string, ReactNode> }): ReactNode {
  const shown = Object.entries(of).filter(([, value]) => Boolean(value) || value === 0)
  return (
    <dl className={classes.facts}>
      {shown.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  )
}

/** The few figures that matter most, large. */
export function Figures({ of }: { of: Record<string, string | false> }): ReactNode {
  return (
    <dl className={classes.figures}>
      {Object.entries(of).map(
        ([label, value]) =>
          value !== false && (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  )
}
