export const Modules = {
  API_KEY: "api_key",
  AUDIT: "audit",
  CART: "cart",
  DYNAMIC_CONFIG: "dynamic_config",
  PROMOTION: "promotion",
  RBAC: "rbac",
  SALES_CHANNEL: "sales_channel",
  USER: "user",
  CACHING: "caching",
  EVENT_BUS: "event_bus",
  JOB_QUEUE: "job_queue",
  LOCKING: "locking",
  WORKFLOW_ENGINE: "workflow_engine",
} as const

/** The modules that every other module may use, in the order in which they load. */
export const INFRASTRUCTURE_MODULES: readonly string[] = [
  Modules.JOB_QUEUE,
  Modules.EVENT_BUS,
  Modules.LOCKING,
  Modules.CACHING,
  Modules.WORKFLOW_ENGINE,
]

export const ContainerRegistrationKeys = {
  ACTOR: "actor",
  CHANGE_FEED: "changeFeed",
  CLOCK: "clock",
  CONFIG_MODULE: "configModule",
  DATABASE: "database",
  LINK: "link",
  LOGGER: "logger",
  MANAGER: "manager",
  METRICS: "metrics",
  QUERY: "query",
  REMOTE_LINK: "link",
  REMOTE_QUERY: "query",
} as const
