import { Argument } from "commander"
import type { MedusaContainer } from "../framework/container/container.js"

export function promotionArgument(): Argument {
  return new Argument("<promotion>", "the promotion's id, or its own code")
}

export async function promotionIdOf(container: MedusaContainer, idOrCode: string): Promise<string> {
  const id = await container.resolve("promotion").promotionIdOf(idOrCode)
  if (id === undefined) throw new Error(`No promotion has the id or code ${JSON.stringify(idOrCode)}.`)
  return id
}
