import { lstat, readdir } from "node:fs/promises"
import { join } from "node:path"
import { pathToFileURL } from "node:url"
import { describe, expect, test } from "vitest"
import { mustRun, REPOSITORY, startProcess, temporaryFolder, type ProcessOptions } from "../support/processes.js"
import { configWith, writeFiles } from "../support/projects.js"
import { listening } from "../support/servers.js"

const MINUTES = 60_000
const CLI = "node_modules/medusa-like/dist/cli/main.js"
const NOBODY = 65534

const npm = (cwd, ...args) => mustRun("npm", [...args, "--prefer-offline", "--no-audit", "--no-fund"], { cwd })

const BLOG = {
  "medusa-like.config.ts": configWith("note", "blog"),
  "modules/blog/index.ts": `
    import { MedusaService, model, Module } from "medusa-like"
    const Author = model.define("author", {
      id: model.id().primaryKey(),
      name: model.text(),
      posts: model.hasMany(() => Post, { mappedBy: "author" }),
    })
    const Post = model.define("post", {
      id: model.id().primaryKey(),
      title: model.text(),
      author: model.belongsTo(() => Author, { mappedBy: "posts" }),
    })
    export class BlogService extends MedusaService({ Author, Post }) {}
    export default Module("blog", { service: BlogService })`,
  "api/admin/posts/route.ts": `
    import { defineRoute, z } from "medusa-like/http"
    import type { BlogService } from "../../../modules/blog"
    export const POST = defineRoute({
      permission: "post:create",
      body: z.object({ title: z.string(), name: z.string() }),
      async handle({ body, scope }) {
        const blog = scope.resolve<BlogService>("blog")
        const author = await blog.createAuthors({ name: body.name })
        const post = await blog.createPosts({ title: body.title, author_id: author.id })
        return { post: await blog.retrievePost(post.id, { relations: ["author"] }) }
      },
    })`,
}

async function megabytesIn(directory) {
  let bytes = 0
  for (const file of await readdir(directory, { recursive: true })) bytes += (await lstat(join(directory, file))).size
  return bytes / 1e6
}

/** Node itself may be where only root can reach it, so the process changes its user once it runs. */
async function asOrdinaryUser(directory): Promise<string[]> {
  if (process.getuid() !== 0) return []
  await mustRun("chown", ["-R", `${NOBODY}:${NOBODY}`, directory])
  return ["--import", `data:text/javascript,process.setgroups([]);process.setgid(${NOBODY});process.setuid(${NOBODY})`]
}

/** What a shop does on its first day, on the embedded database. */
async function buildAndSell(cwd: string, nodeFlags: string[] = []) {
  const options: ProcessOptions = { cwd, env: { PORT: "0" } }
  const cli = (...args) => mustRun(process.execPath, [...nodeFlags, CLI, ...args], options)
  await writeFiles(cwd, BLOG)
  expect(await cli("db:generate", "blog")).toMatch(/^Wrote modules\/blog\/migrations\//)
  await cli("db:migrate")

  const [command, ...args] = nodeFlags.length > 0 ? [process.execPath, ...nodeFlags, CLI, "start"] : ["npm", "start"]
  await using server = await listening(startProcess(command, args, options))
  const [, email, password] = await server.waitForOutput(/Email: +(\S+)\s+Password: +(\S+)/)
  const { token } = (await server.client().post("/auth/user/emailpass", { email, password })).body
  const admin = server.client({ authorization: `Bearer ${token}` })
  const written = await admin.post("/admin/posts", { title: "Opening day", name: "The shop" })
  expect(written.body.post).toMatchObject({ title: "Opening day", author: { name: "The shop" } })
  const application_method = { type: "percentage", value: 10, target_type: "order" }
  await admin.post("/admin/promotions", { code: "TEN", type: "standard", status: "active", application_method })
  const cart = { currency_code: "eur", items: [{ id: "tea", quantity: 1, unit_price: 40 }] }
  const redeemed = await admin.post("/admin/redemptions", { reference: "1", promo_codes: ["TEN"], cart })
  expect(redeemed.body.redemption).toMatchObject({ status: "confirmed", total: 36 })
  for (const page of ["/app/", "/docs"]) expect((await fetch(server.url + page)).status, page).toBe(200)
  expect((await server.stop()).code).toBe(0)

  expect(await cli("db:rollback", "blog")).toBe("Rolled back 1 migration.\n")
}

describe.concurrent("outside the checkout", { timeout: 10 * MINUTES }, () => {
  test("the tarball is small, and runs as an ordinary user with no install scripts", async () => {
    await using folder = await temporaryFolder()
    const [{ filename, files }] = JSON.parse(await npm(REPOSITORY, "pack", "--json", "--pack-destination", folder.path))
    expect(
      files
        .map(({ path }) => path)
        .filter((path) => !/^(dist|docs|starter)\/|^(package\.json|README\.md|LICENSE)$/.test(path)),
    ).toEqual([])
    const shop = join(folder.path, "shop")
    await writeFiles(shop, { "package.json": "{}" })
    await npm(shop, "install", "--ignore-scripts", `../${filename}`)

    const megabytes = await megabytesIn(join(shop, "node_modules"))
    console.log(`Installed size: ${Math.round(megabytes)} MB`)
    expect(megabytes).toBeLessThan(200)

    await mustRun(join(shop, "node_modules/.bin/medusa-like"), ["init", "."], { cwd: shop })
    await writeFiles(shop, BLOG)
    await buildAndSell(shop, await asOrdinaryUser(shop))
  })

  test("from a git URL it builds itself, and the starter type-checks and passes its tests", async () => {
    await using folder = await temporaryFolder()
    const url = `git+${pathToFileURL(REPOSITORY).href.replace(/\/$/, "")}`
    const shop = join(folder.path, "shop")
    await writeFiles(shop, { "package.json": "{}" })
    await npm(shop, "install", url)
    await mustRun(join(shop, "node_modules/.bin/medusa-like"), ["init", "."], { cwd: shop })
    await npm(shop, "install")

    await buildAndSell(shop)

    await npm(shop, "run", "typecheck")
    await mustRun("npm", ["test"], { cwd: shop, env: { TEST_DATABASE_URL: undefined } })
  })
})
