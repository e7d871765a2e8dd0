import { existsSync, readdirSync, statSync, watch } from 'node:fs'
import { join } from 'node:path'

const libFolder = 'packages/lib/src'
const lockfile = 'pnpm-lock.yaml'
const folders = ['apps/web/src', libFolder, 'static', 'migrations']
const filesInRoot = ['.env', 'hagg.toml', 'model.conf', 'policy.csv', lockfile]
/** Tests, and what editors write on their way to a file. */
const ignored = /\.(test|spec|fixture)\.|^[.#]|~$|\.(sw.|tmp)$|^\d+$|___jb_/

/** Calls back once for each burst of changes to what the server is made from. `lib` counts packages too. */
export function watchSources(root: string, onChange: (changes: { lib: boolean }) => void): void {
  let timer: NodeJS.Timeout | undefined
  let lib = false
  const watched = new Set<string>()

  function changed(inLib: boolean): void {
    lib ||= inLib
    clearTimeout(timer)
    timer = setTimeout(() => {
      watchFolders()
      onChange({ lib })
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
  watch(root, (_, name) => filesInRoot.includes(name ?? '') && changed(name === lockfile))
}
