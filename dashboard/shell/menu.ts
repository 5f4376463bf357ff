import {
  FlaskConical,
  History,
  House,
  KeyRound,
  MailWarning,
  Megaphone,
  Receipt,
  Shield,
  SlidersHorizontal,
  Store,
  Tag,
  Users,
  Workflow,
  type LucideIcon,
} from "lucide-react"
import type { Operation } from "../api/types.js"

export interface MenuEntry {
  path: string
  title: string
  icon: LucideIcon
  needs?: Operation
}

export const MENU: { heading: string; entries: MenuEntry[] }[] = [
  {
    heading: "",
    entries: [
      { path: "/", title: "Home", icon: House },
      { path: "/promotions", title: "Promotions", icon: Tag, needs: "GET /admin/promotions" },
      { path: "/campaigns", title: "Campaigns", icon: Megaphone, needs: "GET /admin/campaigns" },
      { path: "/redemptions", title: "Redemptions", icon: Receipt, needs: "GET /admin/redemptions" },
      { path: "/playground", title: "Playground", icon: FlaskConical, needs: "POST /admin/promotions/evaluate" },
    ],
  },
  {
    heading: "Store",
    entries: [
      { path: "/sales-channels", title: "Sales channels", icon: Store, needs: "GET /admin/sales-channels" },
      { path: "/config", title: "Dynamic config", icon: SlidersHorizontal, needs: "GET /admin/dynamic-config/configs" },
    ],
  },
  {
    heading: "Access",
    entries: [
      { path: "/api-keys", title: "API keys", icon: KeyRound, needs: "GET /admin/api-keys" },
      { path: "/users", title: "Users", icon: Users, needs: "GET /admin/users" },
      { path: "/roles", title: "Roles", icon: Shield, needs: "GET /admin/roles" },
      { path: "/audit-log", title: "Audit log", icon: History, needs: "GET /admin/audit-logs" },
    ],
  },
  {
    heading: "System",
    entries: [
      { path: "/workflow-runs", title: "Workflow runs", icon: Workflow, needs: "GET /admin/workflows-executions" },
      { path: "/failed-events", title: "Failed events", icon: MailWarning, needs: "GET /admin/failed-events" },
    ],
  },
]
