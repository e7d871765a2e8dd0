import { mkdir, open, rm, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { checkedKey, type FileStore } from './store.ts'

/** Files in a folder, for its owner alone, spread over 256 subfolders. */
export function diskStore(folder: string): FileStore {
  const pathOf = (key: string): string => join(folder, checkedKey(key).slice(0, 2), key)
  return {
    async write(key, content) {
      await mkdir(dirname(pathOf(key)), { recursive: true, mode: 0o700 })
      await writeFile(pathOf(key), content, { flag: 'wx', mode: 0o600, flush: true })
    },
    async read(key, range) {
      const file = await open(pathOf(key)).catch((error) => {
        if (error.code !== 'ENOENT') throw error
      })
      return file ? file.createReadStream(range) : undefined
    },
    remove: async (key) => rm(pathOf(key), { force: true }),
  }
}
