import { LRUCache } from "lru-cache"
import type { Entity } from "../models/entity.js"
import { selectionOf, type Selection } from "./selection.js"

const caches = new WeakMap<Entity, LRUCache<string, Selection>>()

/** The same fields give the same object, so that its SQL is written once. Callers must not change it. */
export function sharedSelectionOf(entity: Entity, fields: readonly string[]): Selection {
  const cache = caches.get(entity) ?? new LRUCache({ max: 50 })
  caches.set(entity, cache)
  const key = JSON.stringify(fields)
  const selection = cache.get(key) ?? selectionOf(entity, fields)
  cache.set(key, selection)
  return selection
}
