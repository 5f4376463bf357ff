import { Group, Text, ThemeIcon } from "@mantine/core"
import { Check } from "lucide-react"
import type { ReactNode } from "react"
import { useSession } from "../session/session.js"
import { ActionButton, type Action } from "../ui/actions.js"
import { Section } from "../ui/section.js"

const STEPS: (Action & { title: string; text: string })[] = [
  {
    title: "Create a promotion",
    text: "Start from a template: percent off, free shipping, once for each customer and more.",
    label: "New promotion",
    needs: "POST /admin/promotions",
    to: "/promotions/new",
  },
  {
    title: "Try it on a cart",
    text: "The playground shows each discount by line, and why a promotion did not apply.",
    label: "Open the playground",
    needs: "POST /admin/promotions/evaluate",
    to: "/playground",
  },
  {
    title: "Connect your shop",
    text: "Give its backend a secret key with the Checkout role. Its redemptions then show here.",
    label: "Create a key",
    needs: "POST /admin/api-keys",
    to: "/api-keys",
  },
]

export function FirstSteps({ hasPromotion }: { hasPromotion: boolean }): ReactNode {
  const { can } = useSession()
  const steps = STEPS.filter(({ needs }) => can(needs))
  return (
    <Section title="First steps" description="Discounts and budgets show here once your shop has redeemed a cart.">
      {steps.map(({ title, text, ...action }, at) => {
        const isDone = hasPromotion && action.needs === "POST /admin/promotions"
        const isNext = at === (hasPromotion && can("POST /admin/promotions") ? 1 : 0)
        return (
          <Group key={title} py={4}>
            <ThemeIcon variant={isDone ? "filled" : "light"} radius="xl" fw={600}>
              {isDone ? <Check size={16} role="img" aria-label="Done" /> : at + 1}
            </ThemeIcon>
            <div style={{ flex: "1 1 220px" }}>
              <Text fw={600}>{title}</Text>
              <Text c="dimmed">{text}</Text>
            </div>
            <ActionButton {...action} kind={isNext ? "primary" : undefined} />
          </Group>
        )
      })}
    </Section>
  )
}
