import { Button, Center, Paper, PasswordInput, Stack, Text, TextInput, Title } from "@mantine/core"
import { useForm } from "@mantine/form"
import type { ReactNode } from "react"
import { Form } from "../forms/form.js"
import { Brand } from "../shell/brand.js"
import { signIn } from "./session.js"

export function LoginPage(): ReactNode {
  const form = useForm({ initialValues: { email: "", password: "" } })
  return (
    <Center component="main" mih="100dvh" p="md" bg="var(--surface-sunken)">
      <title>Sign in · medusa-like</title>
      <Stack w={380} maw="100%" gap="lg">
        <Brand />
        <Paper withBorder p="xl" shadow="xs">
          <Title order={1} mb="md">
            Sign in
          </Title>
          <Form
            form={form}
            submit={signIn}
            actions={(isBusy) => (
              <Button type="submit" fullWidth loading={isBusy}>
                Sign in
              </Button>
            )}
          >
            <TextInput
              label="Email"
              inputMode="email"
              autoComplete="username"
              autoCapitalize="none"
              autoFocus
              required
              {...form.getInputProps("email")}
            />
            <PasswordInput
              label="Password"
              autoComplete="current-password"
              required
              {...form.getInputProps("password")}
            />
          </Form>
        </Paper>
        <Text size="xs" c="dimmed">
          To add a user or reset a password, run <code>medusa-like user</code> on the server.
        </Text>
      </Stack>
    </Center>
  )
}
