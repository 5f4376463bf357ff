/** Outermost first. A layer may import only from those after it. */
const LAYERS = [
  ["cli"],
  ["entry-points"],
  ["api", "subscribers", "jobs", "migration-scripts"],
  ["workflows"],
  ["links"],
  ["modules"],
  ["migrations"],
  ["framework"],
]
const anyOf = (folders) => `^(${folders.join("|")})/`

export default {
  forbidden: [
    ...LAYERS.slice(1).map((layer, outerCount) => ({
      name: `${layer[0]}-imports-inwards`,
      severity: "error",
      from: { path: anyOf(layer) },
      to: { path: anyOf(LAYERS.slice(0, outerCount + 1).flat()) },
    })),
    {
      name: "modules-are-isolated",
      severity: "error",
      from: { path: "^modules/([^/]+)/" },
      to: { path: "^modules/", pathNot: "^modules/$1/" },
    },
    {
      name: "dashboard-uses-only-the-api",
      severity: "error",
      from: { path: "^dashboard/" },
      to: { path: anyOf(LAYERS.flat()) },
    },
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    exclude: { path: "\\.(test|fixture)\\.ts$|^dist/" },
    tsPreCompilationDeps: true,
  },
}
