import { createInterface } from "node:readline"
import { Writable } from "node:stream"
import { SetupError } from "../framework/errors.js"

/** On a terminal it asks twice and shows nothing. From a pipe it takes the first line. */
export async function askForPassword(): Promise<string> {
  const terminal = process.stdin.isTTY
  const noEcho = new Writable({ write: (_chunk, _encoding, done) => done() })
  const reader = createInterface({ input: process.stdin, output: noEcho, terminal, historySize: 0 })
  const lines = reader[Symbol.asyncIterator]()

  async function ask(question: string): Promise<string> {
    if (terminal) process.stderr.write(question)
    const line = await lines.next()
    if (terminal) process.stderr.write("\n")
    if (line.done) throw new SetupError("No password was given. Type one, pipe one in, or pass -p.")
    return line.value
  }

  try {
    const password = await ask("Password: ")
    if (terminal && (await ask("Once more: ")) !== password) throw new SetupError("The two passwords differ.")
    return password
  } finally {
    reader.close()
  }
}
