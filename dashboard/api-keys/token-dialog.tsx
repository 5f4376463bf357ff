import { Paper, Text } from "@mantine/core"
import type { ReactNode } from "react"
import type { ApiKey } from "../api/types.js"
import { Copyable } from "../ui/copyable.js"
import { Dialog } from "../ui/dialog.js"

export function TokenDialog({
  apiKey: { title, type, token },
  note,
}: {
  apiKey: Pick<ApiKey, "title" | "type" | "token">
  note?: string
}): ReactNode {
  const isSecret = type === "secret"
  return (
    <Dialog isWide title={title} closeWith="Done">
      <Text fw={isSecret ? 600 : undefined}>
        {isSecret
          ? "Copy this key now. It will not be shown again."
          : "This key is public, and safe to put in a storefront."}
      </Text>
      <Paper p="sm" bg="var(--surface-sunken)">
        <Copyable value={token} label="Copy the key" />
      </Paper>
      <Text c="dimmed">
        Send it in the header <code>{isSecret ? "Authorization: Basic KEY" : "x-publishable-api-key"}</code>.
      </Text>
      {note && (
        <Text c="var(--mantine-color-error)" role="alert">
          {note}
        </Text>
      )}
    </Dialog>
  )
}
