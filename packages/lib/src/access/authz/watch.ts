import { statSync } from 'node:fs'

const POLL_MILLISECONDS = 200

/** Changes whenever one of the files is written, replaced, removed, or reached through another link. */
export function fingerprint(paths: string[]): string {
  return paths
    .map((path) => {
      try {
        const { dev, ino, size, mtimeMs, ctimeMs } = statSync(path)
        return `${dev} ${ino} ${size} ${mtimeMs} ${ctimeMs}`
      } catch {
        return 'unreadable'
      }
    })
    .join()
}

/**
 * Calls `onChange` when the files differ from `seen()` and have held still for two looks, so that a save
 * in progress is not read. It polls, because file events miss swapped links and mounted folders.
 */
export function watchFiles(paths: string[], seen: () => string, onChange: () => void): () => void {
  let previous = seen()
  const timer = setInterval(() => {
    const current = fingerprint(paths)
    if (current === previous && current !== seen()) onChange()
    previous = current
  }, POLL_MILLISECONDS).unref()
  return () => clearInterval(timer)
}
