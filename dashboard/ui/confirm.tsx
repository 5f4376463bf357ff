import { Text } from "@mantine/core"
import { useForm } from "@mantine/form"
import type { ReactNode } from "react"
import { FormDialog } from "../forms/form-dialog.js"
import { openDialog } from "./dialog.js"

interface Confirmation {
  title: string
  /** What will happen, and whether it can be undone. */
  consequence: string
  verb: string
  done?: string
  act: () => unknown
}

function ConfirmDialog({ consequence, act, ...texts }: Confirmation): ReactNode {
  const form = useForm({ initialValues: {} })
  return (
    <FormDialog {...texts} form={form} submit={act} isDestructive>
      <Text>{consequence}</Text>
    </FormDialog>
  )
}

/** Asks before something destructive, and shows a refusal in the same dialog. */
export function confirmFirst(confirmation: Confirmation): void {
  openDialog(<ConfirmDialog {...confirmation} />)
}
