import { Code } from "@mantine/core"
import type { ReactNode } from "react"

export function JsonBlock({ value }: { value: unknown }): ReactNode {
  return (
    <Code block style={{ whiteSpace: "pre-wrap", overflowWrap: "anywhere" }}>
      {JSON.stringify(value, null, 2)}
    </Code>
  )
}
