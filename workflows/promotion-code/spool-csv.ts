import { randomUUID } from "node:crypto"
import { open, unlink, type FileHandle } from "node:fs/promises"
import { tmpdir } from "node:os"
import { join } from "node:path"
import type { CsvSource } from "../../modules/promotion/codes/requests.js"
import { refuseOversizedCsv } from "../../modules/promotion/codes/size-limit.js"
import { SMALL_CSV_BYTES } from "./import-promotion-codes.js"

const READ_BYTES = 256 * 1024

/**
 * Takes in a whole stream before `work` begins, so that a slow sender holds no lock and no connection, and the file
 * can be read more than once.
 */
export async function withSpooledCsv<Result>(
  stream: AsyncIterable<Uint8Array>,
  work: (csv: CsvSource) => Promise<Result>,
): Promise<Result> {
  const unwritten: Uint8Array[] = []
  let file: FileHandle | undefined
  let size = 0
  try {
    for await (const chunk of stream) {
      refuseOversizedCsv((size += chunk.length))
      unwritten.push(chunk)
      if (size <= SMALL_CSV_BYTES) continue
      file ??= await namelessFile()
      await file.appendFile(Buffer.concat(unwritten.splice(0)))
    }
    return await work(file ? chunksOf.bind(undefined, file) : Buffer.concat(unwritten))
  } finally {
    await file?.close()
  }
}

/** Codes are worth money, and with no name not even a crash leaves them on the disk. */
async function namelessFile(): Promise<FileHandle> {
  const path = join(tmpdir(), `medusa-like-${randomUUID()}`)
  const file = await open(path, "wx+", 0o600)
  await unlink(path)
  return file
}

/** A read stream would close the file when a reader stops early. */
async function* chunksOf(file: FileHandle): AsyncGenerator<Uint8Array> {
  for (let position = 0; ;) {
    const { buffer, bytesRead } = await file.read({ buffer: Buffer.alloc(READ_BYTES), position })
    if (bytesRead === 0) return
    position += bytesRead
    yield buffer.subarray(0, bytesRead)
  }
}
