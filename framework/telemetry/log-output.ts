import { writeSync } from "node:fs"
import { inBackground } from "../repeat.js"

const WINDOW_MILLISECONDS = 50
const DIRECT_WRITES_PER_WINDOW = 10
const MAX_BACKLOG_BYTES = 16 * 2 ** 20
const EXIT_PATIENCE_MILLISECONDS = 2000

/**
 * Writes lines to a file descriptor. A quiet process writes each at once. A busy one gathers them for a moment,
 * since a system call costs more than the line. A reader that stalls never stalls the process.
 */
export class LogOutput {
  #held = ""
  #directWrites = 0
  #isWindowOpen = false
  readonly #backlog: Buffer[] = []
  #backlogBytes = 0
  #droppedBytes = 0

  constructor(
    readonly fd: number,
    readonly onDropped: (bytes: number) => void,
  ) {}

  write(line: string, isUrgent: boolean): void {
    this.#held += line
    this.#openWindow()
    if (isUrgent || ++this.#directWrites <= DIRECT_WRITES_PER_WINDOW) this.#flush()
  }

  /** Blocks until all is written, or the reader has taken nothing for a while. Later lines are not held. */
  finish(): void {
    this.#directWrites = -Infinity
    this.#flush()
    let progressAt = performance.now()
    while (this.#backlogBytes > 0 && performance.now() - progressAt < EXIT_PATIENCE_MILLISECONDS) {
      const before = this.#backlogBytes
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1)
      this.#flush()
      if (this.#backlogBytes < before) progressAt = performance.now()
    }
  }

  #openWindow(): void {
    if (this.#isWindowOpen) return
    this.#isWindowOpen = true
    inBackground(() => setTimeout(() => this.#closeWindow(), WINDOW_MILLISECONDS).unref())
  }

  #closeWindow(): void {
    this.#isWindowOpen = false
    this.#directWrites = 0
    this.#flush()
    if (this.#backlogBytes > 0) this.#openWindow()
  }

  #flush(): void {
    if (this.#held !== "") this.#enqueue(Buffer.from(this.#held))
    this.#held = ""
    for (let chunk = this.#backlog[0]; chunk; chunk = this.#backlog[0]) {
      const written = this.#tryWrite(chunk)
      this.#backlogBytes -= written
      if (written < chunk.length) return void (this.#backlog[0] = chunk.subarray(written))
      this.#backlog.shift()
    }
    const dropped = this.#droppedBytes
    this.#droppedBytes = 0
    if (dropped > 0) this.onDropped(dropped)
  }

  #enqueue(chunk: Buffer): void {
    if (this.#backlogBytes > MAX_BACKLOG_BYTES) return void (this.#droppedBytes += chunk.length)
    this.#backlog.push(chunk)
    this.#backlogBytes += chunk.length
  }

  #tryWrite(chunk: Buffer): number {
    try {
      return writeSync(this.fd, chunk)
    } catch (error) {
      // With the reader gone or the disk full there is nobody to tell, and serving matters more.
      return (error as NodeJS.ErrnoException).code === "EAGAIN" ? 0 : chunk.length
    }
  }
}
