import { Tooltip, VisuallyHidden } from "@mantine/core"
import type { ReactNode } from "react"
import classes from "./bar-chart.module.css"

export interface Bar {
  label: string
  value: number
  /** What the bar stands for, in words. */
  detail: string
}

/** The round number that the axis ends at. Half of it is round too. */
function ceilingOf(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value))
  return ([1, 2, 3, 4, 6, 8].find((step) => step * unit >= value) ?? 10) * unit
}

export function BarChart({ bars, format }: { bars: Bar[]; format: (value: number) => string }): ReactNode {
  const top = ceilingOf(Math.max(1, ...bars.map(({ value }) => value)))
  const labelled = [0, 1, 2, 3].map((third) => bars[Math.round(((bars.length - 1) * third) / 3)]?.label)
  return (
    <div>
      <div className={classes.chart} aria-hidden>
        <div className={classes.scale}>
          {[top, top / 2, 0].map((mark) => (
            <span key={mark}>{format(mark)}</span>
          ))}
        </div>
        <div className={classes.bars}>
          {bars.map(({ label, value, detail }, at) => (
            <Tooltip key={at} label={`${label}: ${detail}`} fz="xs" events={{ hover: true, focus: false, touch: true }}>
              <div>{value > 0 && <div style={{ height: `${(value / top) * 100}%` }} />}</div>
            </Tooltip>
          ))}
        </div>
        <div className={classes.labels}>
          {labelled.map((label, at) => (
            <span key={at}>{label}</span>
          ))}
        </div>
      </div>
      <VisuallyHidden component="ul">
        {bars.map(
          ({ label, value, detail }, at) =>
            value > 0 && (
              <li key={at}>
                {label}: {detail}
              </li>
            ),
        )}
      </VisuallyHidden>
    </div>
  )
}
