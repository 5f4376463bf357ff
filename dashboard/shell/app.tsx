import { Center } from "@mantine/core"
import { useQuery } from "@tanstack/react-query"
import type { ReactNode } from "react"
import { api, dataOf, signedInAs } from "../api/client.js"
import { LoginPage } from "../session/login-page.js"
import { SessionContext, type Session } from "../session/session.js"
import { learnUsualCurrency } from "../session/usual-currency.js"
import { useStore } from "../store.js"
import { DialogHost } from "../ui/dialog.js"
import { Loaded } from "../ui/loaded.js"
import { NoticeHost } from "../ui/notices.js"
import { Frame } from "./frame.js"
import { Routes } from "./routes.js"

async function readSession(): Promise<Session> {
  const [{ user }, { grants, routes }] = await Promise.all([
    dataOf(api.GET("/admin/users/me")),
    dataOf(api.GET("/admin/users/me/permissions")),
  ])
  const callable = new Set(routes.map((route) => route.replaceAll(/:(\w+)/g, "{$1}")))
  if (callable.has("GET /admin/promotions")) await learnUsualCurrency()
  return { user, can: (operation) => callable.has(operation), grants }
}

function SignedIn(): ReactNode {
  const query = useQuery({ queryKey: ["session"], queryFn: readSession })
  if (!query.data)
    return (
      <Center component="main" mih="100dvh">
        <Loaded query={query}>{() => null}</Loaded>
      </Center>
    )
  return (
    <SessionContext value={query.data}>
      <Frame>
        <Routes />
      </Frame>
      <DialogHost />
      <NoticeHost />
    </SessionContext>
  )
}

export function App(): ReactNode {
  const email = useStore(signedInAs)
  return email === "" ? <LoginPage /> : <SignedIn key={email} />
}
