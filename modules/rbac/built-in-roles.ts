import { EVERYTHING } from "./grants/grant.js"
import type { CreateRoleDTO } from "./input.js"

export const SUPER_ADMIN_ROLE_ID = "role_super_admin"
export const CHECKOUT_ROLE_ID = "role_checkout"

export const BUILT_IN_ROLES: readonly (CreateRoleDTO & { id: string })[] = [
  { id: SUPER_ADMIN_ROLE_ID, name: "Super admin", description: "Can do everything.", permissions: [EVERYTHING] },
  {
    id: "role_marketer",
    name: "Marketer",
    description: "Runs promotions, codes, campaigns and settings.",
    permissions: [
      "promotion:*",
      "promotion_code:*",
      "campaign:*",
      "dynamic_config:*",
      "redemption:read",
      "sales_channel:read",
    ],
  },
  {
    id: CHECKOUT_ROLE_ID,
    name: "Checkout",
    description: "For a shop's backend: prices carts and redeems promotions.",
    permissions: ["promotion:evaluate", "redemption:*", "cart:*"],
  },
  {
    id: "role_viewer",
    name: "Viewer",
    description: "Reads promotions, campaigns, redemptions and sales channels.",
    permissions: ["promotion:read", "campaign:read", "redemption:read", "sales_channel:read"],
  },
]
