import { existsSync, readdirSync, statSync, watch } from 'node:fs'
import { join } from 'node:path'

const libFolder = 'packages/lib/src'
/** Like the lib, these are read before a run waits. */
const readEarly = ['pnpm-lock.yaml', 'tsconfig.json', 'tsconfig.base.json']
const folders = ['apps/web/src', libFolder, 'static', 'migrations']
const filesInRoot = ['.env', 'hagg.toml', 'model.conf', 'policy.csv', ...readEarly]
/** Tests, and what editors write on their way to a file. */
const ignored = /\.(test|spec|fixture)\.|^[.#]|~$|\.(sw.|tmp)$|^\d+$|___jb_/

interface Burst {
  begun(): void
  /** `lib` counts packages too. */
  over(changes: { lib: boolean }): void
}

/** Tells of each burst of changes to what the server is made from. */
export function watchSources(root: string, { begun, over }: Burst): void {
  let timer: NodeJS.Timeout | undefined
  let lib = false
  const watched = new Set<string>()

  function changed(inLib: boolean): void {
    lib ||= inLib
    if (!timer) begun()
    clearTimeout(timer)
    timer = setTimeout(() => {
      timer = undefined
      watchFolders()
      over({ lib })
      lib = false
    }, 40)
  }

  // Folder by folder, since Node's recursive watching on Linux loses a file that an editor replaces.
  function watchFolders(): void {
    for (const top of folders.map((folder) => join(root, folder)).filter(existsSync)) {
      const inner = readdirSync(top, { recursive: true, withFileTypes: true }).filter((entry) =>
        entry.isDirectory(),
      )
      for (const folder of [top, ...inner.map(({ parentPath, name }) => join(parentPath, name))]) {
        const identity = `${folder} ${statSync(folder).birthtimeMs}`
        if (watched.has(identity)) continue
        watched.add(identity)
        const notice = () => changed(top === join(root, libFolder))
        watch(folder, (_, name) => ignored.test(name ?? '') || notice()).on('error', notice)
      }
    }
  }

  watchFolders()
  watch(root, (_, name) => filesInRoot.includes(name ?? '') && changed(readEarly.includes(name ?? '')))
}
