import { useEffect } from "react"
import { confirmFirst } from "../ui/confirm.js"

let hasUnsavedChanges = (): boolean => false

addEventListener("beforeunload", (event) => {
  if (hasUnsavedChanges()) event.preventDefault()
})

/** While `isDirty` says so, following a link or closing the tab asks first. */
export function useUnsavedChanges(isDirty: () => boolean): void {
  useEffect(() => {
    hasUnsavedChanges = isDirty
    return () => {
      hasUnsavedChanges = () => false
    }
  }, [isDirty])
}

export function askBeforeLeaving(leave: () => void): void {
  if (!hasUnsavedChanges()) {
    leave()
    return
  }
  confirmFirst({
    title: "Leave without saving?",
    consequence: "Your changes on this page will be lost.",
    verb: "Leave",
    act: leave,
  })
}
