import { z } from "zod"
import type { MedusaContainer } from "../container/container.js"
import { Modules } from "../container/keys.js"
import { SetupError } from "../errors.js"
import { loadHandlerFiles } from "../project/handler-files.js"
import type { Source } from "../project/sources.js"

export interface JobConfig {
  /** Unique in the app. */
  name: string
  /** Five cron fields, in UTC. */
  schedule: string
}

const Config = z.strictObject({
  name: z.string().regex(/^[^\p{Cc}]{1,100}$/u, "expected 1 to 100 characters"),
  schedule: z.string(),
}) satisfies z.ZodType<JobConfig>

/** Schedules the files in `jobs/`. */
export async function loadJobs(sources: readonly Source[], root: MedusaContainer): Promise<void> {
  const pathsByName = new Map<string, string>()
  for (const { path, config, handler } of await loadHandlerFiles<MedusaContainer, typeof Config>(
    sources,
    "jobs",
    Config,
  )) {
    const namesake = pathsByName.get(config.name)
    if (namesake !== undefined) throw new SetupError(`Two jobs are named "${config.name}": ${namesake} and ${path}.`)
    pathsByName.set(config.name, path)
    root.resolve(Modules.JOB_QUEUE).schedule(config.name, config.schedule, async () => {
      await using container = root.createScope()
      await handler(container)
    })
  }
}
