import { defineConfig } from "./framework/index.js"

/** The built-in suite. A project's own config adds to these modules, sets their options or disables them. */
export default defineConfig({
  modules: [
    // Infrastructure
    { resolve: "./modules/job-queue" },
    { resolve: "./modules/event-bus" },
    { resolve: "./modules/locking" },
    { resolve: "./modules/caching" },
    { resolve: "./modules/workflow-engine" },

    // Access
    { resolve: "./modules/user" },
    { resolve: "./modules/api-key" },
    { resolve: "./modules/rbac" },
    { resolve: "./modules/sales-channel" },
    { resolve: "./modules/audit" },

    // Commerce
    { resolve: "./modules/promotion" },
    { resolve: "./modules/dynamic-config" },
    { resolve: "./modules/cart" },
  ],
})
