import { Fieldset, Stack, Text } from "@mantine/core"
import type { UseFormReturnType } from "@mantine/form"
import type { ReactNode } from "react"
import { AddButton, FieldRow, ListItem } from "../forms/layout.js"
import { keyOf, lengthOf, withItemAdded, withItemRemoved, type Field, type FlatValues } from "./flat-values.js"
import { ScalarField } from "./scalar-field.js"

export interface ConfigFieldProps {
  form: UseFormReturnType<{ values: FlatValues }>
  field: Field
  /** Of the items around it, outermost first. */
  indexes: number[]
  /** An item of a list has a frame already. */
  isItem?: boolean
}

function Items({ form, field, indexes }: ConfigFieldProps): ReactNode {
  const { values } = form.values
  const list = keyOf(field, indexes)
  const set = (next: FlatValues): void => form.setValues({ values: next })
  return (
    <>
      {Array.from(
        { length: lengthOf(values, list) },
        (_, at) =>
          field.item && (
            <ListItem
              key={at}
              name={`${field.title} ${at + 1}`}
              onRemove={() => set(withItemRemoved(values, list, at))}
            >
              <ConfigField form={form} field={field.item} indexes={[...indexes, at]} isItem />
            </ListItem>
          ),
      )}
      <AddButton onClick={() => set(withItemAdded(values, field, indexes))}>{`Add to ${field.title}`}</AddButton>
    </>
  )
}

export function ConfigField(props: ConfigFieldProps): ReactNode {
  const { form, field, indexes, isItem } = props
  if (field.type !== "object" && field.type !== "array") return <ScalarField {...props} />
  const content =
    field.type === "array" ? (
      <Items {...props} />
    ) : (
      field.children.map((child) => <ConfigField key={child.key} form={form} field={child} indexes={indexes} />)
    )
  const isPlain = field.type === "object" && field.children.every(({ type }) => type !== "object" && type !== "array")
  if (isItem) return isPlain ? <FieldRow>{content}</FieldRow> : content
  return (
    <Fieldset legend={field.title} miw={0}>
      <Stack gap="sm">
        {(field.description ?? field.helper) && (
          <Text c="dimmed">
            {field.description} {field.helper}
          </Text>
        )}
        {content}
      </Stack>
    </Fieldset>
  )
}
