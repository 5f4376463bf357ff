import { Group, Paper, Stack, Text, Title } from "@mantine/core"
import { useId, type ReactNode } from "react"

interface SectionProps {
  title: string
  description?: ReactNode
  actions?: ReactNode
  children: ReactNode
}

export function Section({ title, description, actions, children }: SectionProps): ReactNode {
  const id = useId()
  return (
    <Paper component="section" aria-labelledby={id} withBorder p="lg" bd="1px solid var(--line)">
      <Stack>
        <div>
          <Group justify="space-between" gap="xs">
            <Title order={2} id={id}>
              {title}
            </Title>
            <Group gap="xs">{actions}</Group>
          </Group>
          {description && (
            <Text c="dimmed" mt={2}>
              {description}
            </Text>
          )}
        </div>
        {children}
      </Stack>
    </Paper>
  )
}
