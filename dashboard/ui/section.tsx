import { Group, Paper, Stack, Text, Title } from "@mantine/core"
import { useId, type ReactNode } from "react"
import classes from "./section.module.css"

interface SectionProps {
  title: string
  description?: ReactNode
  actions?: ReactNode
  /** Lets the heading fold the section away, and says how it starts. */
  folds?: "open" | "closed"
  children: ReactNode
}

export function Section({ title, description, actions, folds, children }: SectionProps): ReactNode {
  const id = useId()
  const heading = (
    <Group justify="space-between" gap="xs" flex={1}>
      <Title order={2} id={id}>
        {title}
      </Title>
      <Group gap="xs">{actions}</Group>
    </Group>
  )
  const body = (
    <>
      {description && (
        <Text c="dimmed" mt={2}>
          {description}
        </Text>
      )}
      <Stack mt="md">{children}</Stack>
    </>
  )
  return (
    <Paper component="section" aria-labelledby={id} className={classes.section}>
      {folds ? (
        <details open={folds === "open"}>
          <summary>{heading}</summary>
          {body}
        </details>
      ) : (
        <>
          {heading}
          {body}
        </>
      )}
    </Paper>
  )
}
