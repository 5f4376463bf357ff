import { Button, Group } from "@mantine/core"
import { useRef, type ReactNode } from "react"
import { Link, useLocation } from "wouter"
import { notify } from "../ui/notices.js"
import { Form, type FormProps } from "./form.js"
import { useUnsavedChanges } from "./unsaved-changes.js"

interface PageFormProps<Values> extends Omit<FormProps<Values>, "actions"> {
  /** Saves, and gives the page to go to next, if any. */
  submit: (values: Values) => Promise<string | undefined>
  verb: string
  done: string
  cancelTo?: string
  isReadOnly?: boolean
}

/** A form that fills a page, and asks before its changes are left behind. */
export function PageForm<Values>({
  verb,
  done,
  cancelTo,
  isReadOnly,
  submit,
  ...props
}: PageFormProps<Values>): ReactNode {
  const [, navigate] = useLocation()
  const saved = useRef(props.form.getValues())
  useUnsavedChanges(() => JSON.stringify(props.form.getValues()) !== JSON.stringify(saved.current))

  async function save(values: Values): Promise<void> {
    const next = await submit(values)
    saved.current = values
    notify(done)
    if (next) navigate(next)
  }

  return (
    <Form
      {...props}
      submit={save}
      actions={(isBusy) =>
        !isReadOnly && (
          <Group gap="xs" mt="xs">
            <Button type="submit" loading={isBusy}>
              {verb}
            </Button>
            {cancelTo && (
              <Button variant="default" component={Link} href={cancelTo}>
                Cancel
              </Button>
            )}
          </Group>
        )
      }
    />
  )
}
