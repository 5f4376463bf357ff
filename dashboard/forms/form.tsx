import { Alert, Stack } from "@mantine/core"
import type { UseFormReturnType } from "@mantine/form"
import { useRef, useState, type ReactNode } from "react"
import { messageOf } from "../api/api-error.js"
import { refreshAll } from "../api/queries.js"
import { placeErrors } from "./field-errors.js"

export interface FormProps<Values> {
  /** Its paths are those of the request's body, so that the API's refusals find their fields. */
  form: UseFormReturnType<Values>
  submit: (values: Values) => unknown
  /** For a form whose paths are not the body's. */
  pathOf?: (apiPath: string) => string
  actions: (isBusy: boolean) => ReactNode
  children: ReactNode
}

function fieldsIn(element: HTMLElement): Map<string, HTMLElement> {
  return new Map(
    [...element.querySelectorAll<HTMLElement>("[data-path]")].map((field) => [field.dataset.path ?? "", field]),
  )
}

/** What the browser knows to be wrong, such as an empty required field or half a date. */
function browserErrors(fields: Map<string, HTMLElement>): Record<string, string> {
  const errors: Record<string, string> = {}
  for (const [path, field] of fields) {
    const isInput = field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement
    if (isInput && !field.checkValidity())
      errors[path] = field.validity.valueMissing ? "Required." : field.validationMessage
  }
  return errors
}

export function Form<Values>({
  form,
  submit,
  pathOf = (path) => path,
  actions,
  children,
}: FormProps<Values>): ReactNode {
  const [isBusy, setBusy] = useState(false)
  const [problem, setProblem] = useState("")
  const isSending = useRef(false)

  async function send(element: HTMLElement): Promise<void> {
    const fields = fieldsIn(element)
    const show = (errors: Record<string, ReactNode>): boolean => {
      form.setErrors(errors)
      const first = [...fields].find(([path]) => path in errors)?.[1]
      for (const folded of element.querySelectorAll("details")) folded.open ||= folded.contains(first ?? null)
      first?.focus()
      return Object.keys(errors).length > 0
    }
    setProblem("")
    if (isSending.current || show({ ...form.validate().errors, ...browserErrors(fields) })) return
    setBusy((isSending.current = true))
    try {
      await submit(form.getValues())
      void refreshAll()
    } catch (error) {
      const placed = placeErrors(messageOf(error), (path) => (fields.has(pathOf(path)) ? pathOf(path) : undefined))
      show(placed.fields)
      setProblem(placed.rest)
    } finally {
      setBusy((isSending.current = false))
    }
  }

  return (
    <form
      noValidate
      onSubmit={(event) => {
        event.preventDefault()
        void send(event.currentTarget)
      }}
    >
      <Stack>
        {children}
        {problem && (
          <Alert color="red" p="sm">
            {problem}
          </Alert>
        )}
        {actions(isBusy)}
      </Stack>
    </form>
  )
}
