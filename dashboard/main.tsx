import "@mantine/core/styles.css"
import "./shell/base.css"
import { MantineProvider } from "@mantine/core"
import { QueryClientProvider } from "@tanstack/react-query"
import { setNonce } from "get-nonce"
import { StrictMode } from "react"
import { createRoot } from "react-dom/client"
import { Router } from "wouter"
import { API_ROOT } from "./api/client.js"
import { queryClient } from "./api/queries.js"
import { askBeforeLeaving } from "./forms/unsaved-changes.js"
import { App } from "./shell/app.js"
import { colorVariables, theme } from "./shell/theme.js"

const nonce = document.querySelector<HTMLElement>('meta[name="style-nonce"]')?.nonce ?? ""
// The scroll lock behind a dialog adds a style element of its own.
setNonce(nonce)

createRoot(document.getElementById("root") ?? document.body).render(
  <StrictMode>
    <MantineProvider
      theme={theme}
      cssVariablesResolver={colorVariables}
      defaultColorScheme="auto"
      getStyleNonce={() => nonce}
    >
      <QueryClientProvider client={queryClient}>
        <Router
          base={`${API_ROOT}/app`}
          aroundNav={(navigate, to, options) => askBeforeLeaving(() => navigate(to, options))}
        >
          <App />
        </Router>
      </QueryClientProvider>
    </MantineProvider>
  </StrictMode>,
)
