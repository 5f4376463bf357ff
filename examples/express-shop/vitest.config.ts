import { defineConfig } from "vitest/config"

export default defineConfig({
  test: {
    testTimeout: 60_000,
    // When medusa-like is installed by a link, Node must still load it, so that it exists only once.
    server: { deps: { external: [/\/dist\//] } },
  },
})
