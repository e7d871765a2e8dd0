import { randomBytes } from 'node:crypto'
import { eq } from 'drizzle-orm'
import { found, HttpError } from '../../base/errors.ts'
import { allOwners } from '../../data/db/index.ts'
import { type Context, middleware } from '../../web/context/index.ts'
import type { FormField } from '../../web/forms/index.ts'
import type { RouteOptions } from '../../web/routing/index.ts'
import { spend } from '../../web/server/spent-chunks.ts'
import { type CleanerOptions, createCleaner } from './cleaner.ts'
import { download, type SendOptions } from './download.ts'
import { uploadBytes } from './field.tsx'
import { foreignFiles } from './holders.ts'
import { cleanName, sample, typeOf } from './inspect.ts'
import { uploadsTable as files, type StoredFile } from './schema.ts'
import { sweepSchedule } from './sweep-schedule.ts'

export interface NewFile {
  name: string
  /** Without it, the type is told from the content. */
  type?: string
  content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>
}

export interface Uploads {
  /**
   * The options for a route that binds this form: a body limit that fits its upload fields, and the
   * removal of each file that no row refers to when the handler ends. With `json`, the limit fits them as base64.
   *
   * @example route.post(paths.create, can('note:create'), createNote(deps), uploads.accept(noteForm))
   */
  accept(
    form: { fill(): { submission: { root: FormField } } } | { root: FormField },
    as?: 'json',
  ): RouteOptions
  /** Stores a file from elsewhere, outside any transaction. Put its key into a row within an hour. */
  save(file: NewFile): Promise<StoredFile>
  find(key: string | null | undefined): Promise<StoredFile | undefined>
  /** The content, or nothing when the store has lost it. */
  read(file: StoredFile): Promise<AsyncIterable<Uint8Array> | undefined>
  /**
   * Answers with a file, or 404 without a key. So is the file of another owner's row. It checks no other right:
   * take the key from a row that you did check.
   */
  send(ctx: Context, key: string | null | undefined, options?: SendOptions): Promise<Response>
  /** Removes every file that no row refers to. Gives their number. */
  sweep(): Promise<number>
  /** Brings the next sweep forward, after rows with files were deleted. */
  sweepSoon(): void
  /** Sweeps now and then, until `stop`. */
  start(): void
  stop(): Promise<void>
}

const jsonTypes = ['application/json', 'application/merge-patch+json']
const heldFor = 60 * 60_000
/** Room for a form's other fields, and for the boundaries between them. */
const textBytes = 1_000_000

/** Files in a store, with `uploadsTable` and `uploadTrashTable` to account for them. */
export function createUploads(options: CleanerOptions): Uploads {
  const { db, log, store } = options
  const { release, sweep } = createCleaner(options)
  const { sweepSoon, start, stop } = sweepSchedule(sweep, log)
  const isForeign = foreignFiles(db, options.tables)
  const hold = () => ({ heldUntil: new Date(Date.now() + heldFor) })

  async function save(given: NewFile): Promise<StoredFile> {
    const { start, content } = await sample(given.content)
    const name = cleanName(given.name)
    const type = given.type ?? (await typeOf(start, name))
    const file = { key: randomBytes(16).toString('hex'), name, type, size: 0 }
    const update = async () => {
      const { changes } = await db
        .update(files)
        .set({ size: file.size, ...hold() })
        .where(eq(files.key, file.key))
      if (changes === 0) throw new Error(`The content of "${name}" stalled for over an hour.`)
    }
    async function* counted() {
      let renewed = Date.now()
      for await (const chunk of content) {
        file.size += chunk.length
        if (Date.now() - renewed > heldFor / 10) {
          renewed = Date.now()
          await update()
        }
        yield chunk
        spend(chunk)
      }
    }

    await db.insert(files).values({ ...file, ...hold() })
    try {
      await store.write(file.key, counted())
      await update()
      return file
    } catch (error) {
      await release(file.key)
      throw error
    }
  }

  const find: Uploads['find'] = async (wanted) => {
    const { key, name, type, size } = files
    return wanted
      ? (await db.select({ key, name, type, size }).from(files).where(eq(key, wanted)))[0]
      : undefined
  }

  const holdDuringRequest = middleware(async (ctx, next) => {
    const keys: string[] = []
    ctx.scope.storeUpload = async (upload) => {
      const file = await save(upload)
      keys.push(file.key)
      return file
    }
    try {
      await next()
    } finally {
      for (const key of keys) await release(key)
      // The handler may have replaced a file.
      sweepSoon()
    }
  })

  return {
    accept(form, as) {
      const bytes = uploadBytes('root' in form ? form.root : form.fill().submission.root)
      const inJson = as && { bodyLimit: Math.ceil((bytes * 4) / 3) + textBytes, bodyTypes: jsonTypes }
      return { bodyLimit: bytes + textBytes, statedLimit: bytes, middleware: [holdDuringRequest], ...inJson }
    },
    save,
    find,
    read: ({ key }) => store.read(key),
    async send(ctx, key, sendOptions) {
      const file = found(await find(key))
      if (sendOptions?.of !== allOwners && (await isForeign(ctx, file.key))) throw new HttpError(404)
      return download(ctx, store, file, sendOptions)
    },
    sweep,
    sweepSoon: () => db.afterCommit(sweepSoon),
    start,
    stop,
  }
}
