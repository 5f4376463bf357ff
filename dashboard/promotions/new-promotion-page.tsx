import { Paper, SimpleGrid, Text, ThemeIcon } from "@mantine/core"
import type { ReactNode } from "react"
import { Link } from "wouter"
import { api, dataOf } from "../api/client.js"
import { usualCurrency } from "../session/usual-currency.js"
import { Page } from "../ui/page.js"
import type { PromotionDraft } from "./draft.js"
import { creationOf } from "./editor/body.js"
import { PromotionForm } from "./editor/promotion-form.js"
import { TEMPLATES } from "./templates.js"

async function create(draft: PromotionDraft): Promise<string> {
  const { promotion } = await dataOf(api.POST("/admin/promotions", { body: creationOf(draft) }))
  return `/promotions/${promotion.id}`
}

/** `id` names the template. Without one, the page offers them all. */
export function NewPromotionPage({ id }: { id: string }): ReactNode {
  const template = TEMPLATES.find(({ name }) => name === id)
  if (template) {
    return (
      <Page title={`New promotion: ${template.title}`} back={{ href: "/promotions/new", title: "Templates" }}>
        <PromotionForm initial={template.draft(usualCurrency())} isNew save={create} cancelTo="/promotions" />
      </Page>
    )
  }
  return (
    <Page
      title="New promotion"
      description="Pick a starting point. You can change the details next."
      back={{ href: "/promotions", title: "Promotions" }}
    >
      <SimpleGrid cols={{ base: 1, xs: 2, lg: 3 }}>
        {TEMPLATES.map(({ name, title, example, icon: Icon }) => (
          <Paper key={name} component={Link} href={`/promotions/new/${name}`} withBorder p="lg" c="inherit">
            <ThemeIcon variant="light" size="lg" mb="sm">
              <Icon size={18} />
            </ThemeIcon>
            <Text fw={600}>{title}</Text>
            <Text c="dimmed">{example}</Text>
          </Paper>
        ))}
      </SimpleGrid>
    </Page>
  )
}
