import { SetupError } from "../../errors.js"

/** Where a placeholder's value will come from: a path into the input, a step's result or a transform's. */
export interface Reference {
  source: object
  path: readonly string[]
}

const references = new WeakMap<object, Reference>()

export function referenceOf(value: unknown): Reference | undefined {
  return typeof value === "function" ? references.get(value) : undefined
}

function misuse(label: string, path: readonly string[]): never {
  const what = path.length === 0 ? label : `"${path.join(".")}" of ${label}`
  throw new SetupError(
    `A workflow uses ${what} as a plain value, but it has none until the workflow runs. ` +
      "Pass it to a step, compute with it inside transform(), or branch on it with when().",
  )
}

/** Stands for a value while a workflow is composed. Reading a property gives another placeholder. */
export function placeholder(source: object, label: string, configure?: (options: never) => void): unknown {
  const at = (path: readonly string[]): object => {
    const refuse = (): never => misuse(label, path)
    const proxy = new Proxy(() => undefined, {
      get(_target, key) {
        if (typeof key === "string") return at([...path, key])
        return key === Symbol.toPrimitive || key === Symbol.iterator ? refuse() : undefined
      },
      // A result may have a field named `config`, so only calling it means the method.
      apply(_target, _this, [options]) {
        if (!configure || path.length !== 1 || path[0] !== "config") return misuse(label, path.slice(0, -1))
        configure(options as never)
        return root
      },
      set: refuse,
      has: refuse,
      ownKeys: refuse,
    })
    references.set(proxy, { source, path })
    return proxy
  }
  const root: object = at([])
  return root
}
