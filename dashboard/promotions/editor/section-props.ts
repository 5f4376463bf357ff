import type { UseFormReturnType } from "@mantine/form"
import type { PromotionDraft } from "../draft.js"

export interface SectionProps {
  form: UseFormReturnType<PromotionDraft>
}
