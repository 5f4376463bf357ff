import { basename, dirname, join, relative, sep } from "node:path"
import { SetupError } from "../errors.js"
import { findSourceFile, importFile, listSourceFiles } from "../project/import-file.js"
import { SUITE, type Source } from "../project/sources.js"
import type { MiddlewareRoute, MiddlewaresConfig } from "./define-middlewares.js"
import type { Access, RouteDefinition } from "./define-route.js"
import type { Guards } from "./guards.js"
import type { MedusaRequest, MedusaResponse } from "./request.js"
import { areaOf, RouteTable, segmentsOfPattern, type DeclaredRoute } from "./route-table.js"

const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS"]
const PERMISSION = /^(\*|[a-z][a-z\d_-]*):(\*|[a-z][a-z\d_-]*)$/

export interface Api {
  table: RouteTable
  middlewares: MiddlewareRoute[]
  guards: Guards
}

export async function loadApi(sources: readonly Source[]): Promise<Api> {
  const guards = (await defaultExportOf(join(SUITE.directory, "api", "guards"))) as Guards | undefined
  const api: Api = { table: new RouteTable(), middlewares: [], guards: guards ?? {} }
  for (const source of sources) {
    const folder = join(source.directory, "api")
    for (const file of listSourceFiles(folder)) {
      if (!/^route\.\w+$/.test(basename(file))) continue
      for (const route of await routesIn(file, patternOf(relative(folder, dirname(file))))) api.table.add(route)
    }
    api.middlewares.push(...(await middlewaresIn(folder)))
  }
  return api
}

function patternOf(folder: string): string {
  return `/${folder.split(sep).join("/")}`.replace(/\[(\w+)\]/g, ":$1").replace(/\[\.{3}(\w+)\]/g, ":$1+")
}

async function defaultExportOf(stem: string): Promise<unknown> {
  const file = findSourceFile(stem)
  return file === undefined ? undefined : ((await importFile(file)).default ?? {})
}

async function middlewaresIn(folder: string): Promise<readonly MiddlewareRoute[]> {
  const stem = join(folder, "middlewares")
  const { routes } = ((await defaultExportOf(stem)) ?? { routes: [] }) as Partial<MiddlewaresConfig>
  const isWellFormed = ({ matcher, middlewares }: Partial<MiddlewareRoute>): boolean =>
    matcher !== undefined && middlewares?.every((middleware) => typeof middleware === "function") === true
  if (routes?.every(isWellFormed)) return routes
  throw new SetupError(
    `${stem} must have defineMiddlewares({ routes: [{ matcher, middlewares }] }) as its default export.`,
  )
}

async function routesIn(file: string, pattern: string): Promise<DeclaredRoute[]> {
  const exported = await importFile(file)
  const methods = METHODS.filter((method) => exported[method] !== undefined)
  if (methods.length === 0) throw new SetupError(`${file} exports no route. Export one of ${METHODS.join(", ")}.`)
  return methods.map((method) => {
    const given = exported[method] as Partial<RouteDefinition> | ((req: MedusaRequest, res: MedusaResponse) => unknown)
    const isPlain = typeof given === "function"
    const declared: Partial<RouteDefinition> = isPlain ? { handle: ({ req, res }) => given(req, res) } : given
    if (!declared.handle) throw new SetupError(`${method} in ${file} must be a defineRoute({ … }) or a function.`)
    const permission = accessOf(declared.permission ?? (isPlain ? undefined : "*:*"), pattern, file)
    return { method, pattern, permission, definition: declared as RouteDefinition, isPlain, file }
  })
}

function accessOf(declared: Access | undefined, pattern: string, file: string): Access {
  const area = areaOf(segmentsOfPattern(pattern))
  if (declared === undefined) return area === "admin" ? "*:*" : area === "store" ? "authenticated" : "public"
  if (area === "store" && declared !== "authenticated") {
    throw new SetupError(
      `${file}: a /store route takes any publishable key, so its permission must be "authenticated".`,
    )
  }
  if (declared === "public" && area === "admin") throw new SetupError(`${file}: no /admin route can be public.`)
  if (declared === "public" || declared === "authenticated" || PERMISSION.test(declared)) return declared
  throw new SetupError(
    `${file}: the permission "${declared}" must be like "promotion:read", "authenticated" or "public".`,
  )
}
