import { constants } from "node:os"

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const
/** One Ctrl-C arrives twice under `npm start`: from the terminal, and passed on by npm. */
const ECHO_MILLISECONDS = 1000

export class Interrupted extends Error {
  readonly exitCode: number

  constructor(signal: NodeJS.Signals) {
    super(`Stopped by ${signal}.`)
    this.exitCode = 128 + constants.signals[signal]
  }
}

let interrupted: Promise<never> | undefined

/** Rejects on a signal or an uncaught error, so that the command can clean up. A later signal ends it at once. */
export function interruption(): Promise<never> {
  interrupted ??= new Promise((_resolve, reject) => {
    let firstAt: number | undefined
    for (const signal of SIGNALS) {
      process.on(signal, () => {
        const error = new Interrupted(signal)
        if (Date.now() - (firstAt ??= Date.now()) > ECHO_MILLISECONDS) process.exit(error.exitCode)
        reject(error)
      })
    }
    // A server that `develop` started must not outlive it.
    process.on("disconnect", () => reject(new Interrupted("SIGHUP")))
    process.on("uncaughtException", reject)
  })
  interrupted.catch(() => undefined)
  return interrupted
}
