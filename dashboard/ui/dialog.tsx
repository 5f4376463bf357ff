import { Button, Modal, Stack } from "@mantine/core"
import { Fragment, useEffect, type ReactNode } from "react"
import { useLocation } from "wouter"
import { createStore, useStore } from "../store.js"

const current = createStore<{ key: number; content: ReactNode } | null>(null)
let opened = 0
let opener: Element | null = null

/** Shows a component that renders a `Dialog`, in place of any that is open. */
export function openDialog(content: ReactNode): void {
  // A menu closes as its item is chosen, so the focus goes back to the menu's button.
  const menuButton = document.activeElement?.closest('[role="menu"]')?.getAttribute("aria-labelledby")
  if (!current.get()) opener = menuButton ? document.getElementById(menuButton) : document.activeElement
  current.set({ key: ++opened, content })
}

export function closeDialog(): void {
  if (!current.get()) return
  current.set(null)
  requestAnimationFrame(() => opener instanceof HTMLElement && opener.focus())
}

export function DialogHost(): ReactNode {
  const dialog = useStore(current)
  const [location] = useLocation()
  useEffect(() => closeDialog, [location])
  return dialog && <Fragment key={dialog.key}>{dialog.content}</Fragment>
}

export interface DialogProps {
  title: string
  isWide?: boolean
  /** The label of a closing button, for a dialog that has no form. */
  closeWith?: string
  children: ReactNode
}

export function Dialog({ title, isWide, closeWith, children }: DialogProps): ReactNode {
  return (
    <Modal
      opened
      onClose={closeDialog}
      title={title}
      size={isWide ? 680 : 480}
      padding="lg"
      radius={10}
      returnFocus={false}
      closeOnClickOutside={false}
      overlayProps={{ backgroundOpacity: 0.4 }}
      closeButtonProps={{ "aria-label": "Close" }}
      styles={{ title: { fontWeight: 650, overflowWrap: "anywhere" } }}
    >
      <Stack>
        {children}
        {closeWith && (
          <Button ms="auto" onClick={closeDialog}>
            {closeWith}
          </Button>
        )}
      </Stack>
    </Modal>
  )
}
