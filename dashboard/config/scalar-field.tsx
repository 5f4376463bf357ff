import { NumberInput, Switch, Textarea, TextInput } from "@mantine/core"
import type { ReactNode } from "react"
import { dottedPathOf } from "../forms/field-errors.js"
import type { ConfigFieldProps } from "./config-field.js"
import { keyOf } from "./flat-values.js"

export function ScalarField({ form, field, indexes }: ConfigFieldProps): ReactNode {
  const key = keyOf(field, indexes)
  const path = dottedPathOf(key)
  const value = form.values.values[key] ?? ""
  const set = (next: string | number | boolean): void =>
    form.setValues(({ values }) => ({ values: { ...values, [key]: next } }))
  const description = [field.description, field.helper].filter(Boolean).join(" ") || undefined
  const shared = { label: field.title, description, "data-path": path, error: form.errors[path] }
  const { required } = field

  if (field.type === "boolean")
    return <Switch {...shared} checked={value === true} onChange={({ target }) => set(target.checked)} />
  if (field.type === "number") {
    return (
      <NumberInput
        {...shared}
        required
        allowNegative

        value={typeof value === "number" ? value : String(value)}
        onValueChange={({ floatValue }) => set(floatValue ?? "")}
      />
    )
  }
  if (field.type === "long-text") {
    return (
      <Textarea
        {...shared}
        required={required}
        rows={4}
        resize="vertical"
        value={String(value)}
        onChange={({ target }) => set(target.value)}
      />
    )
  }
  const placeholder = field.type === "file" ? "The file's URL" : undefined
  return (
    <TextInput
      {...shared}
      required={required}
      placeholder={placeholder}
      value={String(value)}
      onChange={({ target }) => set(target.value)}
    />
  )
}
