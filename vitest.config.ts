import { availableParallelism } from "node:os"
import { defineConfig } from "vitest/config"

export default defineConfig({
  test: {
    include: ["**/*.test.ts"],
    exclude: ["**/node_modules", "dist", "examples", "starter", "**/fixtures"],
    globalSetup: "integration-tests/support/global-setup.ts",
    // These tests spend much of their time waiting for other processes.
    maxWorkers: availableParallelism() + 1,
    testTimeout: 60_000,
    hookTimeout: 120_000,
    // Integration tests import the built package, which Node must load itself so that it exists once.
    server: { deps: { external: [/\/dist\//] } },
  },
})
