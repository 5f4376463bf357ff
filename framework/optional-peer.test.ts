import { expect, test } from "vitest"
import { importOptionalPeer } from "./optional-peer.js"

test("a package that is not installed is named, with the command that installs it", async () => {
  const name = "absent-package"
  await expect(importOptionalPeer(name, "Redis", () => import(name))).rejects.toThrow(
    "Redis needs the package absent-package. Run: npm install absent-package",
  )
})

test("a package that fails to load keeps its own error", async () => {
  const load = () => Promise.reject(new SyntaxError("broken"))
  await expect(importOptionalPeer("ioredis", "Redis", load)).rejects.toThrow(SyntaxError)
})
