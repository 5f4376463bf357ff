import { Anchor, Group, Stack, Text, Title } from "@mantine/core"
import { ChevronLeft } from "lucide-react"
import { useEffect, useRef, type ReactNode } from "react"
import { Link } from "wouter"

interface PageProps {
  title: string
  description?: ReactNode
  status?: ReactNode
  actions?: ReactNode
  back?: { href: string; title: string }
  children?: ReactNode
}

export function Page({ title, description, status, actions, back, children }: PageProps): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null)
  // As after a real page load: a screen reader says where the user is, and Tab goes on from there.
  useEffect(() => {
    heading.current?.focus({ preventScroll: true })
    scrollTo(0, 0)
  }, [])

  return (
    <Stack gap="lg" maw={1160} mx="auto">
      <title>{`${title} · medusa-like`}</title>
      <div>
        {back && (
          <Anchor component={Link} href={back.href} fw={500} display="inline-flex" mb={6} ml={-4}>
            <Group component="span" gap={2}>
              <ChevronLeft size={16} />
              {back.title}
            </Group>
          </Anchor>
        )}
        <Group justify="space-between" gap="sm">
          <Group gap="sm" maw="100%">
            <Title order={1} ref={heading} tabIndex={-1} maw="100%">
              {title}
            </Title>
            {status}
          </Group>
          <Group gap="xs">{actions}</Group>
        </Group>
        {description && (
          <Text c="dimmed" mt={4}>
            {description}
          </Text>
        )}
      </div>
      {children}
    </Stack>
  )
}
