import { randomBytes } from 'node:crypto'
import { access, constants } from 'node:fs/promises'
import type { Database } from '@hagg/lib/db'
import { type Diagnosis, failure, passed } from '@hagg/lib/doctor'
import { type FileStore, uploadsTable as files } from '@hagg/lib/uploads'
import { and, gt, lt } from 'drizzle-orm'

/** Whether the store takes changes, and has a sample of the files. `folder` is where it is, unless that is a bucket. */
export async function checkStore(
  db: Database,
  store: FileStore,
  folder: string | undefined,
): Promise<Diagnosis[]> {
  try {
    // Removing a file that never was takes the bucket and the right to change it, and changes nothing.
    await store.remove(randomBytes(16).toString('hex'))
    if (folder) await access(folder, constants.W_OK).catch(unlessMissing)
  } catch (error) {
    const cure = folder ? `Make ${folder} a folder of the server's user.` : 'Check the UPLOADS_S3_ settings.'
    return [failure(`Files cannot be stored: ${Object(error).message || Object(error).code}`, cure)]
  }

  // A file that is still held, or has no size, may never have arrived whole. Keys are random.
  const stored = db
    .select({ key: files.key })
    .from(files)
    .where(and(lt(files.heldUntil, new Date()), gt(files.size, 0)))
  for (const { key } of await stored.orderBy(files.key).limit(20)) {
    if ((await store.read(key))?.destroy()) continue
    return [
      failure(
        `The database lists the file ${key}, but ${folder ?? 'the bucket'} lacks it.`,
        'Copy the files there from where they were stored before, or from a backup.',
      ),
    ]
  }
  return [passed(`${folder ?? 'The bucket'} can hold the files.`)]
}

function unlessMissing(error: NodeJS.ErrnoException): void {
  if (error.code !== 'ENOENT') throw error
}
