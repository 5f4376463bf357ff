import type { ReactNode } from "react"
import { formatTime } from "../format/times.js"
import { useTimeZone } from "../session/time-zone.js"

export function Time({ at }: { at: string }): ReactNode {
  const timeZone = useTimeZone()
  return (
    <time dateTime={at} title={`Shown in ${timeZone}. Exactly ${at}`}>
      {formatTime(at, timeZone)}
    </time>
  )
}
