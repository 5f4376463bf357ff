import { defineConfig } from "medusa-like"

export default defineConfig({
  modules: [{ resolve: "./modules/loyalty" }],
})
