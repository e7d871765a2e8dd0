import { accessSync, constants, existsSync, statfsSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import { migrationStatus, openDatabase } from '../db/index.ts'
import { pendingIn } from '../db/migrations/status.ts'
import { locate } from '../db/url.ts'
import { type Diagnosis, failure, passed, warning } from './diagnosis.ts'

const littleSpace = 100_000_000
const runAsServer = "Run this as the server's user, and make that user its owner."

export function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK | constants.R_OK)
    return true
  } catch {
    return false
  }
}

/** The folder may be missing, as long as the server can create it. */
export function checkDataFolder(folder: string): Diagnosis {
  let nearest = folder
  while (!existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest)
  if (!statSync(nearest).isDirectory()) {
    return failure(`${nearest} is a file, where a folder is needed.`, 'Move it away, or choose another path.')
  }
  if (!isWritable(nearest)) return failure(`This user cannot write to ${nearest}.`, runAsServer)
  const { bavail, bsize } = statfsSync(nearest)
  const free = Math.round((bavail * bsize) / 1e6)
  if (bavail * bsize < littleSpace)
    return warning(`${folder} has only ${free} MB free.`, 'Make room on that disk.')
  return passed(`${folder} ${nearest === folder ? 'is writable' : 'can be created'}, with ${free} MB free.`)
}

/** `ready` when the database exists and has every migration. It is neither created nor migrated. */
export async function checkDatabase(
  url: string,
  folder: string,
): Promise<{ ready: boolean; diagnosis: Diagnosis }> {
  const { dialect, name } = locate(url)
  const notReady = (diagnosis: Diagnosis) => ({ ready: false, diagnosis })
  const migrate = 'Start the server, or run "hagg db migrate".'
  if (name === ':memory:') {
    return notReady(
      warning('The database is in memory, and lost on each stop.', 'Unset DB_URL, or name a file.'),
    )
  }
  if (dialect === 'sqlite') {
    const place = checkDataFolder(dirname(name))
    if (place.status === 'error') return notReady(place)
    if (!existsSync(name)) {
      return notReady(
        warning(`${name} does not exist yet.`, `${migrate} If it should, check DATA_DIR and DB_URL.`),
      )
    }
    const locked = [name, `${name}-wal`, `${name}-shm`].find((file) => existsSync(file) && !isWritable(file))
    if (locked) return notReady(failure(`This user cannot write to ${locked}.`, runAsServer))
  }

  const db = await openDatabase(url)
  const status = await migrationStatus(db, { folder }).finally(() => db.close())
  try {
    const pending = pendingIn(status)
    if (pending.length === 0) return { ready: true, diagnosis: passed(`${name} has every migration.`) }
    return notReady(warning(`${name} has pending migrations: ${pending.join(', ')}.`, migrate))
  } catch (error) {
    return notReady(failure(Object(error).message, '"hagg db status" lists every migration with its state.'))
  }
}
