import { hash, randomUUID } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { mkdir, readdir, rename, rm, stat, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { UserError } from '../../../base/errors.ts'
import { quote } from '../../../base/text/index.ts'
import { locate } from '../drivers/url.ts'
import { explained } from './explained.ts'

interface Entry {
  name: string
  /** In bytes. */
  size: number
}

interface Options {
  url: string
  /** Tells apps apart whose databases have the same address, as in containers. Such as the app's host name. */
  owner: string
  /** Where the backups are. With a bucket, they only pass through. */
  folder: string
  /** Such as `s3Bucket` gives. A file must not be listed before it is whole. */
  bucket?: {
    write(name: string, content: AsyncIterable<Uint8Array>): Promise<void>
    read(name: string): Promise<AsyncIterable<Uint8Array> | undefined>
    remove(name: string): Promise<void>
    list(prefix: string): Promise<Entry[]>
  }
}

interface StoredBackup extends Entry {
  time: Date
  /** Whether it was written for this database and owner, under this name. No other is ever removed. */
  own: boolean
}

export interface BackupSeries {
  /** Newest first. */
  list(): Promise<StoredBackup[]>
  /** Stores a verified backup. Only after that, it removes all own ones but the newest `keep`. */
  create(options: { keep: number; signal?: AbortSignal }): Promise<{ name: string; removed: string[] }>
  /** As `restoreDatabase`, for a name from `list`. */
  restore(name: string): Promise<{ kept: string | undefined }>
  /** The first time of this cron pattern, in UTC, after the newest own backup. Nothing if there is none. */
  nextDue(cron: string): Promise<Date | undefined>
}

const pattern = /^backup-(\d{4}-\d\d-\d\dT\d\d)(\d\d)(\d\d\.\d{3}Z)-[\da-f]{8}\.(?:db|dump)$/
/** An unfinished file that nothing has written to for this long was left by a crash. */
const abandonedAfter = 3_600_000

/** The backups of a database in a folder or a bucket: to add one, drop old ones, list and restore. */
export function backupSeries({ url, owner, folder, bucket }: Options): BackupSeries {
  const database = locate(url)

  /** It ends in a checksum of whose backup it is and when, which no other app's or renamed file has. */
  function nameAt(time: Date): string {
    const stamp = time.toISOString().replaceAll(':', '')
    const mark = hash('sha256', JSON.stringify([database.name, owner, stamp])).slice(0, 8)
    return `backup-${stamp}-${mark}.${database.dialect === 'sqlite' ? 'db' : 'dump'}`
  }

  function read(name: string): Omit<StoredBackup, 'size'> | undefined {
    const time = new Date(pattern.test(name) ? name.replace(pattern, '$1:$2:$3') : Number.NaN)
    return Number.isNaN(+time) ? undefined : { name, time, own: name === nameAt(time) }
  }

  async function list(): Promise<StoredBackup[]> {
    const entries = await (bucket ? bucket.list('backup-') : filesIn(folder))
    return entries
      .flatMap(({ name, size }) => {
        const backup = read(name)
        return backup ? { ...backup, size } : []
      })
      .sort((a, b) => +b.time - +a.time)
  }

  /** Gives the list that shows it stored. */
  async function add(name: string, signal: AbortSignal | undefined): Promise<StoredBackup[]> {
    const { writeBackup } = await import('./backup.ts')
    const file = join(folder, `${name}.partial`)
    try {
      if (!(await writeBackup({ url, file }, signal)))
        throw new UserError(`${database.name} was never migrated, so it is not the app's. Check DB_URL.`)
      const { size } = await stat(file)
      signal?.throwIfAborted()
      await (bucket
        ? bucket.write(name, createReadStream(file, { signal }))
        : rename(file, join(folder, name)))
      const all = await list()
      if (all.some((one) => one.name === name && one.size === size)) return all
      await bucket?.remove(name)
      throw new UserError(`${name} was written, but is not listed with its ${size} bytes. Check the store.`)
    } finally {
      await rm(file, { force: true }).catch(() => {})
    }
  }

  async function clearLeftovers(stored: StoredBackup[]): Promise<void> {
    for (const { name, changed } of await filesIn(folder)) {
      const backup = read(/^(.+?)\.partial(\.[\da-f]{8}\.partial(-journal)?)?$/.exec(name)?.[1] ?? '')
      if (!backup?.own || changed > Date.now() - abandonedAfter) continue
      // The parts of an upload are billed until it is aborted.
      if (!stored.some((one) => one.name === backup.name)) await bucket?.remove(backup.name)
      await rm(join(folder, name), { force: true })
    }
  }

  const create: BackupSeries['create'] = async ({ keep, signal }) => {
    if (!(keep >= 1)) throw new UserError('At least one backup must be kept.')
    const name = nameAt(new Date())
    const stored = await add(name, signal)
    // The new one stays even if a wrong clock has dated others later.
    const others = stored.filter((one) => one.own && one.name !== name)
    const removed = others.slice(keep - 1).map((one) => one.name)
    for (const old of removed) await (bucket ? bucket.remove(old) : rm(join(folder, old), { force: true }))
    await clearLeftovers(stored)
    return { name, removed }
  }

  const restore: BackupSeries['restore'] = async (name) => {
    const missing = new UserError(`There is no backup ${quote(name)}. "hagg backups list" names them.`)
    if (!(await list()).some((one) => one.name === name)) throw missing
    const { restoreDatabase } = await import('./backup.ts')
    if (!bucket) return restoreDatabase({ url, file: join(folder, name) })
    const file = join(folder, `${name}.partial.${randomUUID().slice(0, 8)}.partial`)
    await mkdir(folder, { recursive: true, mode: 0o700 })
    try {
      const content = await bucket.read(name)
      if (!content) throw missing
      await writeFile(file, content, { mode: 0o600 })
      return await restoreDatabase({ url, file })
    } finally {
      await rm(file, { force: true })
    }
  }

  return {
    list: () => list().catch(explained('Cannot list the backups')),
    create: (options) => create(options).catch(explained('Cannot finish the backup')),
    restore: (name) => restore(name).catch(explained(`Cannot restore ${name}`)),
    async nextDue(cron) {
      const schedule = new (await import('croner')).Cron(cron, { timezone: 'UTC' })
      const last = (await list()).find(({ own, time }) => own && +time <= Date.now())
      return (last && schedule.nextRun(last.time)) ?? undefined
    },
  }
}

async function filesIn(folder: string): Promise<(Entry & { changed: number })[]> {
  const files = []
  for (const name of (await readdir(folder).catch(unlessMissing)) ?? []) {
    const stats = name.startsWith('backup-') ? await stat(join(folder, name)).catch(unlessMissing) : undefined
    if (stats?.isFile()) files.push({ name, size: stats.size, changed: stats.mtimeMs })
  }
  return files
}

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error
}
