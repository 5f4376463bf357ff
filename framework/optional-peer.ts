import { SetupError } from "./errors.js"

/** Loads a package that the project installs only if it uses `feature`. */
export async function importOptionalPeer<Exports>(
  name: string,
  feature: string,
  load: () => Promise<Exports>,
): Promise<Exports> {
  try {
    return await load()
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw error
    throw new SetupError(`${feature} needs the package ${name}. Run: npm install ${name}`, { cause: error })
  }
}
