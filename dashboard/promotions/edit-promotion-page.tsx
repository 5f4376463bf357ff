import { useState, type ReactNode } from "react"
import { useApi } from "../api/queries.js"
import type { Promotion } from "../api/types.js"
import { LoadedPage } from "../ui/loaded.js"
import { Page } from "../ui/page.js"
import { draftOf, type PromotionDraft } from "./draft.js"
import { PromotionForm } from "./editor/promotion-form.js"
import { saveChanges, WHOLE_PROMOTION } from "./editor/save-changes.js"

function Editor({ promotion }: { promotion: Promotion }): ReactNode {
  const [initial] = useState(() => draftOf(promotion))
  const href = `/promotions/${promotion.id}`
  const save = (draft: PromotionDraft): Promise<string> => saveChanges(promotion.id, initial, draft).then(() => href)
  return (
    <Page title={`Edit ${promotion.code}`} back={{ href, title: "Promotion" }}>
      <PromotionForm initial={initial} isNew={false} save={save} cancelTo={href} />
    </Page>
  )
}

export function EditPromotionPage({ id }: { id: string }): ReactNode {
  const query = useApi("get", "/admin/promotions/{id}", { params: { path: { id }, query: WHOLE_PROMOTION } })
  return (
    <LoadedPage title="Promotion" query={query}>
      {({ promotion }) => <Editor promotion={promotion} />}
    </LoadedPage>
  )
}
