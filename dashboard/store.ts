import { useSyncExternalStore } from "react"

export interface Store<Value> {
  get: () => Value
  set: (value: Value) => void
  subscribe: (listener: () => void) => () => void
}

/** A value that components watch and that plain functions can set. */
export function createStore<Value>(initial: Value): Store<Value> {
  let current = initial
  const listeners = new Set<() => void>()
  return {
    get: () => current,
    set(value) {
      current = value
      for (const listener of listeners) listener()
    },
    subscribe(listener) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
  }
}

/** Kept in this browser, and the same in all its tabs. */
export function createSavedStore(name: string): Store<string> {
  const key = `medusa-like:${name}`
  const store = createStore(localStorage.getItem(key) ?? "")
  addEventListener("storage", () => store.set(localStorage.getItem(key) ?? ""))
  return {
    ...store,
    set(value) {
      localStorage.setItem(key, value)
      store.set(value)
    },
  }
}

export function useStore<Value>(store: Store<Value>): Value {
  return useSyncExternalStore(store.subscribe, store.get)
}
