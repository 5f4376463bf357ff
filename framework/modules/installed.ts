const keysByApp = new Set<readonly string[]>()

export const MedusaModule = {
  /** Whether an app that is running in this process has loaded the module. */
  isInstalled: (key: string): boolean => [...keysByApp].some((keys) => keys.includes(key)),
}

/** Returns the function that takes the mark back. */
export function markInstalled(keys: readonly string[]): () => void {
  keysByApp.add(keys)
  return () => void keysByApp.delete(keys)
}
