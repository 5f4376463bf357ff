import { ActionIcon, Button, SimpleGrid, Stack } from "@mantine/core"
import { Plus, X } from "lucide-react"
import type { ReactNode } from "react"
import classes from "./layout.module.css"

/** Fields side by side, where there is room. */
export function FieldRow({ columns = 2, children }: { columns?: number; children: ReactNode }): ReactNode {
  return <SimpleGrid cols={{ base: 1, xs: columns }}>{children}</SimpleGrid>
}

/** Fields that most people never need. */
export function Folded({
  title,
  isOpen,
  children,
}: {
  title: string
  isOpen?: boolean
  children: ReactNode
}): ReactNode {
  return (
    <details className={classes.folded} open={isOpen}>
      <summary>{title}</summary>
      <Stack mt="sm">{children}</Stack>
    </details>
  )
}

interface ListItemProps {
  /** Like "rule 2". */
  name: string
  onRemove?: () => void
  children: ReactNode
}

/** One of a list of like things in a form. */
export function ListItem({ name, onRemove, children }: ListItemProps): ReactNode {
  return (
    <div role="group" aria-label={name} className={classes.item}>
      <Stack gap="xs" flex={1} miw={0}>
        {children}
      </Stack>
      <ActionIcon variant="subtle" color="gray" aria-label={`Remove ${name}`} disabled={!onRemove} onClick={onRemove}>
        <X size={16} />
      </ActionIcon>
    </div>
  )
}

export function AddButton({ onClick, children }: { onClick: () => void; children: string }): ReactNode {
  return (
    <div>
      <Button variant="default" size="xs" leftSection={<Plus size={14} />} onClick={onClick}>
        {children}
      </Button>
    </div>
  )
}
