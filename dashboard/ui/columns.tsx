import { Grid, Stack } from "@mantine/core"
import type { ReactNode } from "react"

interface ColumnsProps {
  children: ReactNode
  aside: ReactNode
  /** Twelfths of the width. */
  asideSpan?: number
}

/** A main column, and a narrower one that stays in view. On a small screen it goes below. */
export function Columns({ children, aside, asideSpan = 4 }: ColumnsProps): ReactNode {
  return (
    <Grid gap="lg">
      <Grid.Col span={{ base: 12, lg: 12 - asideSpan }} miw={0}>
        <Stack gap="lg">{children}</Stack>
      </Grid.Col>
      <Grid.Col span={{ base: 12, lg: asideSpan }} miw={0}>
        <Stack gap="lg" pos="sticky" top={24}>
          {aside}
        </Stack>
      </Grid.Col>
    </Grid>
  )
}
