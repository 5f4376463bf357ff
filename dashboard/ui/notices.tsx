import { Affix, Notification } from "@mantine/core"
import { useEffect, type ReactNode } from "react"
import { messageOf } from "../api/api-error.js"
import { refreshAll } from "../api/queries.js"
import { createStore, useStore } from "../store.js"

const SHOWN_MILLISECONDS = 4000
const notice = createStore<{ text: string; isError: boolean } | null>(null)

export function notify(text: string): void {
  notice.set({ text, isError: false })
}

/** Runs a write that needs neither a form nor a confirmation, and says how it went. */
export function perform(write: () => Promise<unknown>, done?: string): void {
  write().then(
    () => {
      if (done) notify(done)
      void refreshAll()
    },
    (error: unknown) => notice.set({ text: messageOf(error), isError: true }),
  )
}

export function NoticeHost(): ReactNode {
  const shown = useStore(notice)
  useEffect(() => {
    if (!shown || shown.isError) return
    const timer = setTimeout(() => notice.set(null), SHOWN_MILLISECONDS)
    return () => clearTimeout(timer)
  }, [shown])

  return (
    shown && (
      <Affix position={{ bottom: 16, right: 16 }} zIndex={400} maw="min(420px, 100vw - 32px)">
        <Notification
          withBorder
          color={shown.isError ? "red" : "teal"}
          title={shown.text}
          closeButtonProps={{ "aria-label": "Dismiss" }}
          onClose={() => notice.set(null)}
        />
      </Affix>
    )
  )
}
