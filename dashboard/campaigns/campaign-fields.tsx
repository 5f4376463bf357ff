import { TextInput } from "@mantine/core"
import type { GetInputPropsReturnType } from "@mantine/form"
import type { ReactNode } from "react"
import { FieldRow } from "../forms/layout.js"
import { TimeInput } from "../forms/time-input.js"
import { identifierFor, type CampaignDraft } from "./draft.js"

interface CampaignFieldsProps {
  field: (name: string) => GetInputPropsReturnType
  draft: CampaignDraft
  /** Lets the name stay empty. */
  defaultName?: string
}

export function CampaignFields({ field, draft, defaultName }: CampaignFieldsProps): ReactNode {
  return (
    <>
      <FieldRow>
        <TextInput
          label="Campaign name"
          required={defaultName === undefined}
          placeholder={defaultName}
          data-autofocus
          {...field("name")}
        />
        <TextInput
          label="Identifier"
          placeholder={identifierFor(draft.name || (defaultName ?? ""))}
          description="A unique name for your own systems."
          {...field("campaign_identifier")}
        />
      </FieldRow>
      <TextInput label="Description" {...field("description")} />
      <FieldRow>
        <TimeInput label="Starts" description="Empty means at once." {...field("starts_at")} />
        <TimeInput label="Ends" description="Empty means never." {...field("ends_at")} />
      </FieldRow>
    </>
  )
}
