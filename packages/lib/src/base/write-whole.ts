import { randomUUID } from 'node:crypto'
import { mkdir, open, rename, rm } from 'node:fs/promises'
import { dirname } from 'node:path'

/** Has `write` fill a private file beside `path`, which takes that name only when it is whole and on disk. */
export async function writeWhole(path: string, write: (partial: string) => Promise<void>): Promise<void> {
  await mkdir(dirname(path), { recursive: true, mode: 0o700 })
  const partial = `${path}.${randomUUID().slice(0, 8)}.partial`
  const file = await open(partial, 'wx', 0o600)
  try {
    await write(partial)
      .then(() => file.sync())
      .finally(() => file.close())
    await rename(partial, path)
  } finally {
    await rm(partial, { force: true })
  }
}
