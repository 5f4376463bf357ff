import { Button, EmptyState } from "@mantine/core"
import { Component, type ReactNode } from "react"
import { Page } from "../ui/page.js"

/** Keeps the menu usable when one page fails to render. */
export class CrashBoundary extends Component<{ children: ReactNode }, { hasCrashed: boolean }> {
  override state = { hasCrashed: false }

  static getDerivedStateFromError(): { hasCrashed: boolean } {
    return { hasCrashed: true }
  }

  override render(): ReactNode {
    if (!this.state.hasCrashed) return this.props.children
    return (
      <Page title="This page could not be shown">
        <EmptyState size="sm" description="The browser's console has the details.">
          <Button variant="default" onClick={() => location.reload()}>
            Reload
          </Button>
        </EmptyState>
      </Page>
    )
  }
}
