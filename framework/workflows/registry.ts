import { sep } from "node:path"
import { SetupError } from "../errors.js"
import { callSiteOf, type Callee, type CallSite } from "./call-site.js"
import type { HookNode, Plan, StepNode } from "./plan.js"

type Handler = Pick<StepNode, "invoke" | "compensate">

interface Definition<Value> {
  value: Value
  site: CallSite
}

// Files define workflows and handlers as they are imported, which happens once however many apps a process has.
// So definitions are kept for the process, and each app sees those that do not come from another app's folders.
const plans = new Map<string, Definition<Plan>[]>()
const handlers = new Map<string, Definition<Handler>[]>()
const foldersOfAllApps = new Set<string>()
let revision = 0

const keyOf = (hook: HookNode): string => JSON.stringify([hook.workflowName, hook.id])
const sameLine = (a: CallSite, b: CallSite): boolean => a.file === b.file && a.line === b.line

function homeOf({ file }: CallSite): string | undefined {
  const homes = [...foldersOfAllApps].filter((folder) => file.startsWith(folder + sep))
  return homes.toSorted((a, b) => b.length - a.length)[0]
}

export function registerPlan(plan: Plan, callee: Callee): void {
  const site = callSiteOf(callee)
  // A file that is evaluated again, as by a test runner and then by the app, replaces what it defined.
  const others = (plans.get(plan.name) ?? []).filter((other) => !sameLine(other.site, site))
  plans.set(plan.name, [...others, { value: plan, site }])
}

export function registerHandler(hook: HookNode, handler: Handler, callee: Callee): Disposable {
  const definition = { value: handler, site: callSiteOf(callee) }
  const change = (edit: (current: Definition<Handler>[]) => Definition<Handler>[]): void => {
    handlers.set(keyOf(hook), edit(handlers.get(keyOf(hook)) ?? []))
    revision++
  }
  change((current) => [...current, definition])
  return { [Symbol.dispose]: () => change((current) => current.filter((other) => other !== definition)) }
}

function isReplaced({ site }: Definition<Handler>, later: readonly Definition<Handler>[]): boolean {
  return homeOf(site) !== undefined && later.some((next) => sameLine(next.site, site) && next.site.turn !== site.turn)
}

/** The workflows and hook handlers of one app. */
export class WorkflowRegistry {
  readonly #folders: ReadonlySet<string>
  #steps = new WeakMap<HookNode, StepNode[]>()
  #revision = revision

  /** `folders` hold the code of the app's project and plugins. */
  constructor(folders: readonly string[]) {
    this.#folders = new Set(folders)
    for (const folder of folders) foldersOfAllApps.add(folder)
    revision++
  }

  find(name: string): Plan | undefined {
    const [first, second] = this.#visible(plans.get(name))
    if (!first || !second) return first?.value
    const [here, there] = [first, second].map(({ site }) => `${site.file}:${site.line}`)
    throw new SetupError(`Two workflows are named "${name}": in ${String(here)} and in ${String(there)}. Rename one.`)
  }

  has(name: string): boolean {
    return this.#visible(plans.get(name)).length > 0
  }

  assertUniqueNames(): void {
    for (const name of plans.keys()) this.find(name)
  }

  /** A step for each handler, in the order in which they were added. */
  stepsOf(hook: HookNode): StepNode[] {
    if (this.#revision !== revision) [this.#steps, this.#revision] = [new WeakMap(), revision]
    let steps = this.#steps.get(hook)
    if (!steps) {
      steps = this.#visible(handlers.get(keyOf(hook)))
        .filter((definition, index, all) => !isReplaced(definition, all.slice(index + 1)))
        .map(({ value }, index) => {
          const id = index === 0 ? hook.id : `${hook.id}#${index + 1}`
          return { kind: "step", id, options: {}, input: hook.input, ...value }
        })
      this.#steps.set(hook, steps)
    }
    return steps
  }

  #visible<Value>(definitions: readonly Definition<Value>[] = []): Definition<Value>[] {
    return definitions.filter(({ site }) => {
      const home = homeOf(site)
      return home === undefined || this.#folders.has(home)
    })
  }
}
