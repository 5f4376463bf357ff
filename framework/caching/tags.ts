import { pascalCase, snakeCase } from "../models/names.js"

/** What the tags of a model, or of a link's table, begin with. */
export function tagNameOf(name: string): string {
  return pascalCase(snakeCase(name))
}

export function recordTag(name: string, id: string | number): string {
  return `${tagNameOf(name)}:${id}`
}

export function listTag(name: string): string {
  return recordTag(name, "list:*")
}
