import { listTag, recordTag, tagNameOf } from "../../framework/caching/tags.js"
import { invalidData, messageOf, type ChangedKeys } from "../../framework/index.js"
import type { Project } from "../../framework/project/load-project.js"

const MAX_IDS_CLEARED = 1000

/** Every entry with a tag of an entity also has this one, which is cleared when nobody knows which records changed. */
const wholeTag = (name: string): string => recordTag(name, "*")

/** The tags that this app's writes clear. */
export class EntityTags {
  /** The name of each model and link, by its table. */
  readonly namesByTable = new Map<string, string>()
  readonly #names = new Set<string>()
  readonly #namesByIdPrefix = new Map<string, string[]>()

  constructor({ catalog, links }: Project) {
    for (const { table } of links) this.namesByTable.set(table, table)
    for (const { name, table, model, primaryKey } of catalog.entities) {
      if (model.extras.isVolatile) continue
      this.namesByTable.set(table, name)
      const prefix = primaryKey.idPrefix
      if (prefix) this.#namesByIdPrefix.set(prefix, [...(this.#namesByIdPrefix.get(prefix) ?? []), name])
    }
    for (const name of this.namesByTable.values()) this.#names.add(tagNameOf(name))
  }

  get all(): string[] {
    return [...this.#names].map(wholeTag)
  }

  readonly has = (tag: string): boolean => this.#names.has(tag.split(":", 1)[0] ?? "")

  clearedBy(name: string, ids: ChangedKeys): string[] {
    if (ids === null || ids.length > MAX_IDS_CLEARED) return [listTag(name), wholeTag(name)]
    return [listTag(name), ...ids.map((id) => recordTag(name, id))]
  }

  complete(tags: readonly string[]): string[] {
    return [...new Set([...tags, ...tags.filter(this.has).map((tag) => `${tag.slice(0, tag.indexOf(":"))}:*`)])]
  }

  /** The data as JSON, and the tags of the records in it, which are known by the prefixes of their ids. */
  serialize(data: unknown): { json: string; tags: string[] } {
    const tags: string[] = []
    const notice = (property: string, value: unknown): unknown => {
      if (property !== "id" || typeof value !== "string") return value
      const names = this.#namesByIdPrefix.get(value.slice(0, value.lastIndexOf("_"))) ?? []
      tags.push(...names.map((name) => recordTag(name, value)))
      return value
    }
    try {
      // Inside a list, whatever has no JSON becomes null.
      return { json: JSON.stringify([data], notice).slice(1, -1), tags }
    } catch (error) {
      throw invalidData(`data: a cache holds JSON (${messageOf(error).split("\n", 1).join()}).`)
    }
  }
}
