import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { REPOSITORY } from "../support/processes.js"

const blocksIn = (text: string, language: string) =>
  [...text.matchAll(/^(`{3,})(\w*)\n([^]*?)^\1$/gm)].filter((match) => match[2] === language).map((match) => match[3])

/** A block's first line may name its path. Another version of the same file, or a block with no path, is a loose file. */
function projectOf(blocks: string[]) {
  const files: Record<string, string> = {}
  for (const [index, code] of blocks.entries()) {
    const path = /^\/\/ (\S+\.ts)\n/.exec(code)?.[1] ?? `block-${index + 1}.ts`
    files[path in files ? path.replace(/ts$/, `${index + 1}.test.ts`) : path] = code
  }
  return files
}

const manual = readdirSync(join(REPOSITORY, "docs"), { recursive: true, encoding: "utf8" }).map(
  (file) => `docs/${file}`,
)

export const PAGES = [...readdirSync(REPOSITORY), ...manual]
  .filter((name) => name.endsWith(".md"))
  .map((name) => {
    const text = readFileSync(join(REPOSITORY, name), "utf8")
    return {
      name,
      files: projectOf(blocksIn(text, "ts")),
      requests: blocksIn(text, "sh").filter((code) => /^(\w+=\$\()?curl\b/.test(code)),
      links: [...text.replace(/`+[^`]*`+/g, "").matchAll(/\]\((?!\w+:|#)([^)#\s]+)/g)].map((match) => match[1]),
    }
  })
