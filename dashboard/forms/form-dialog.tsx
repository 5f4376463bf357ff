import { Button, Group } from "@mantine/core"
import { isValidElement, type ReactNode } from "react"
import { closeDialog, Dialog, openDialog, type DialogProps } from "../ui/dialog.js"
import { notify } from "../ui/notices.js"
import { Form, type FormProps } from "./form.js"

interface FormDialogProps<Values> extends DialogProps, Omit<FormProps<Values>, "actions"> {
  verb: string
  done?: string
  isDestructive?: boolean
}

/** Closes once `submit` succeeds. If that returns another dialog, it takes this one's place. */
export function FormDialog<Values>(props: FormDialogProps<Values>): ReactNode {
  const { title, isWide, verb, done, isDestructive, submit, ...form } = props
  async function submitAndClose(values: Values): Promise<void> {
    const next = await submit(values)
    if (isValidElement(next)) openDialog(next)
    else closeDialog()
    if (done) notify(done)
  }
  return (
    <Dialog title={title} isWide={isWide}>
      <Form
        {...form}
        submit={submitAndClose}
        actions={(isBusy) => (
          <Group justify="end" gap="xs" mt="xs">
            <Button variant="default" onClick={closeDialog}>
              {isDestructive ? "Go back" : "Cancel"}
            </Button>
            <Button type="submit" color={isDestructive ? "red" : undefined} loading={isBusy}>
              {verb}
            </Button>
          </Group>
        )}
      />
    </Dialog>
  )
}
