import { ActionIcon, Anchor, Button, Menu } from "@mantine/core"
import { Ellipsis, Plus } from "lucide-react"
import type { ReactNode } from "react"
import { Link } from "wouter"
import type { Operation } from "../api/types.js"
import { useSession } from "../session/session.js"

export interface Action {
  label: string
  /** The route that it calls. A user who may not call it does not see the action. */
  needs: Operation
  /** A page to open, or something to do. */
  to: string | (() => void)
  isDestructive?: boolean
}

interface ActionButtonProps extends Action {
  kind?: "create" | "primary"
  size?: "xs"
}

export function ActionButton({ label, needs, to, kind, size }: ActionButtonProps): ReactNode {
  if (!useSession().can(needs)) return null
  const look = { size, variant: kind ? "filled" : "default", leftSection: kind === "create" && <Plus size={16} /> }
  return typeof to === "string" ? (
    <Button {...look} component={Link} href={to}>
      {label}
    </Button>
  ) : (
    <Button {...look} onClick={to}>
      {label}
    </Button>
  )
}

interface ActionMenuProps {
  /** Names the record, for those who cannot see the row. */
  of: string
  actions: (Action | false)[]
  inHeader?: boolean
}

export function ActionMenu({ of, actions, inHeader }: ActionMenuProps): ReactNode {
  const { can } = useSession()
  const allowed = actions.filter((action) => action !== false).filter(({ needs }) => can(needs))
  return (
    allowed.length > 0 && (
      <Menu position="bottom-end" shadow="md" returnFocus withInitialFocusPlaceholder={false}>
        <Menu.Target>
          <ActionIcon
            variant={inHeader ? "default" : "subtle"}
            color="gray"
            size={inHeader ? 36 : 26}
            aria-label={`Actions for ${of}`}
          >
            <Ellipsis size={16} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown miw={160}>
          {allowed.map(({ label, to, isDestructive }) =>
            typeof to === "string" ? (
              <Menu.Item key={label} component={Link} href={to}>
                {label}
              </Menu.Item>
            ) : (
              <Menu.Item key={label} c={isDestructive ? "var(--mantine-color-error)" : undefined} onClick={to}>
                {label}
              </Menu.Item>
            ),
          )}
        </Menu.Dropdown>
      </Menu>
    )
  )
}

/** A link for those who may open it, and for the others `orElse`, by default its text. */
export function LinkIfAllowed({
  label,
  needs,
  to,
  orElse = label,
}: Action & { to: string; orElse?: ReactNode }): ReactNode {
  return useSession().can(needs) ? (
    <Anchor component={Link} href={to}>
      {label}
    </Anchor>
  ) : (
    orElse
  )
}
