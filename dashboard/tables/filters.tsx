import { Button, NativeSelect, TextInput } from "@mantine/core"
import { useDebouncedCallback } from "@mantine/hooks"
import { Search, X } from "lucide-react"
import { useState, type ReactNode } from "react"
import { humanize } from "../format/words.js"
import type { ListState } from "./list-state.js"

const TYPING_PAUSE_MILLISECONDS = 250

interface FilterProps {
  list: ListState
  name: string
  label: string
}

export function SearchBox({ list, label }: Omit<FilterProps, "name">): ReactNode {
  // Null while the address has caught up with the typing.
  const [typed, setTyped] = useState<string | null>(null)
  const search = useDebouncedCallback((text: string) => {
    list.set("q", text)
    setTyped(null)
  }, TYPING_PAUSE_MILLISECONDS)
  return (
    <TextInput
      type="search"
      aria-label={label}
      placeholder={label}
      leftSection={<Search size={15} />}
      w={{ base: "100%", xs: 320 }}
      value={typed ?? list.get("q") ?? ""}
      onChange={({ target }) => {
        setTyped(target.value)
        search(target.value)
      }}
    />
  )
}

export function ChoiceFilter({ list, name, label, choices }: FilterProps & { choices: readonly string[] }): ReactNode {
  const options = choices.map((value) => ({ value, label: humanize(value) }))
  return (
    <NativeSelect
      aria-label={label}
      data={[{ value: "", label: `Any ${label.toLowerCase()}` }, ...options]}
      value={list.get(name) ?? ""}
      onChange={({ target }) => list.set(name, target.value)}
    />
  )
}

/** A filter that a link from another page has set. */
export function LinkedFilter({ list, name, label }: FilterProps): ReactNode {
  return (
    list.get(name) && (
      <Button
        variant="light"
        rightSection={<X size={14} />}
        title="Remove this filter"
        onClick={() => list.set(name, null)}
      >
        {label}
      </Button>
    )
  )
}

export function PeriodFilter({ list }: { list: ListState }): ReactNode {
  const day = (name: string, label: string): ReactNode => (
    <TextInput
      type="date"
      max="9998-12-31"
      aria-label={`${label} date`}
      leftSection={label}
      leftSectionWidth={label.length * 8 + 18}
      value={list.get(name) ?? ""}
      onChange={({ target }) => list.set(name, target.value)}
    />
  )
  return (
    <>
      {day("from", "From")}
      {day("to", "To")}
    </>
  )
}
