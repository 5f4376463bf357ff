import { TextInput } from "@mantine/core"
import type { GetInputPropsReturnType } from "@mantine/form"
import type { ReactNode } from "react"
import type { User } from "../api/types.js"
import { textOrNull } from "../format/words.js"
import { FieldRow } from "../forms/layout.js"

type Names<Text> = Record<"first_name" | "last_name", Text>

export function namesOf(user: User | undefined): Names<string> {
  return { first_name: user?.first_name ?? "", last_name: user?.last_name ?? "" }
}

export function namesToSave({ first_name, last_name }: Names<string>): Names<string | null> {
  return { first_name: textOrNull(first_name), last_name: textOrNull(last_name) }
}

export function NameFields({ field }: { field: (name: string) => GetInputPropsReturnType }): ReactNode {
  return (
    <FieldRow>
      <TextInput label="First name" {...field("first_name")} />
      <TextInput label="Last name" {...field("last_name")} />
    </FieldRow>
  )
}
