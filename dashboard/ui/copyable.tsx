import { ActionIcon, CopyButton, Group, Text } from "@mantine/core"
import { Check, Copy } from "lucide-react"
import type { ReactNode } from "react"

export function Copyable({ value, shown = value, label }: { value: string; shown?: string; label: string }): ReactNode {
  return (
    <Group gap={4} wrap="nowrap">
      <Text ff="monospace" fz={13} miw={0} style={{ userSelect: "all" }}>
        {shown}
      </Text>
      {/* Browsers lend the clipboard only to pages on HTTPS or on this machine. */}
      {isSecureContext && (
        <CopyButton value={value}>
          {({ copied, copy }) => (
            <ActionIcon variant="subtle" color="gray" size={24} aria-label={copied ? "Copied" : label} onClick={copy}>
              {copied ? <Check size={14} /> : <Copy size={14} />}
            </ActionIcon>
          )}
        </CopyButton>
      )}
    </Group>
  )
}
