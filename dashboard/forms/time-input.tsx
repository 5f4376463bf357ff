import { TextInput, type TextInputProps } from "@mantine/core"
import { useState, type ReactNode } from "react"
import { instantOf, wallTimeOf } from "../format/times.js"
import { useTimeZone } from "../session/time-zone.js"

interface TimeInputProps extends Omit<TextInputProps, "value" | "onChange" | "description"> {
  /** An instant. It changes only when the user types, so saving again never moves it or drops its seconds. */
  value?: string | null
  onChange: (instant: string | null) => void
  description: string
}

export function TimeInput({ value = null, onChange, description, ...props }: TimeInputProps): ReactNode {
  const timeZone = useTimeZone()
  // While a date is typed it passes through times that the zone skips, which must not rewrite the field.
  const [typed, setTyped] = useState<{ text: string; instant: string | null }>()
  const shown = typed?.instant === value ? typed.text : value === null ? "" : wallTimeOf(value, timeZone)
  return (
    <TextInput
      {...props}
      type="datetime-local"
      min="1970-01-01T00:00"
      max="9998-12-31T23:59"
      description={`In ${timeZone} time. ${description}`}
      value={shown}
      onChange={({ target }) => {
        const instant = target.value !== "" && target.validity.valid ? instantOf(target.value, timeZone) : null
        setTyped({ text: target.value, instant })
        onChange(instant)
      }}
    />
  )
}
