import type { DynamicConfigOptions } from "medusa-like"

export const withConfigs = (configs: DynamicConfigOptions["configs"]) => ({
  modules: [{ resolve: "medusa-like/dynamic-config", options: { configs } }],
})

export const SHOP = withConfigs([
  {
    id: "home-page",
    structure: [
      {
        id: "banner",
        children: [
          { id: "copy", type: "short-text", defaultValue: "Tea week" },
          { id: "show", defaultValue: true },
        ],
      },
      {
        id: "tiers",
        type: "array",
        itemType: "object",
        children: [
          { id: "level", type: "number", defaultValue: 1 },
          { id: "percent", type: "number", default_value: 3 },
        ],
        value: [
          { level: 1, percent: 5 },
          { level: 2, percent: 10 },
        ],
      },
      { id: "tags", type: "array" },
    ],
  },
  { id: "logo", key: "branding.logo", type: "file", value: "https://cdn.example.com/logo.png" },
  { id: "margins", private: true, structure: [{ id: "floor", defaultValue: 12.5 }] },
  { id: "winter", active: false, structure: [{ id: "snow", type: "boolean" }] },
])

export const DEFAULTS = {
  "home-page.banner.copy": "Tea week",
  "home-page.banner.show": true,
  "home-page.tiers[0].level": 1,
  "home-page.tiers[0].percent": 5,
  "home-page.tiers[1].level": 2,
  "home-page.tiers[1].percent": 10,
  "branding.logo": "https://cdn.example.com/logo.png",
  "margins.floor": 12.5,
  "winter.snow": false,
}
