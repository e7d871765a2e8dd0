import { mkdtemp, open, rm, writeFile } from 'node:fs/promises'
import { devNull, tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Client } from 'pg'
import { UserError } from '../../../base/errors.ts'
import { writeWhole } from '../../../base/write-whole.ts'
import { isPooled, pulse } from '../drivers/postgres-session.ts'
import type { StoredTable } from '../migrations/ownership.ts'
import { dropOwnObjects, dropTables, leftToOthers } from './postgres-objects.ts'
import { inTransaction, requirePrograms, run, show, type Transaction } from './postgres-programs.ts'

export function backUpPostgres(url: string, file: string, signal?: AbortSignal): Promise<boolean> {
  return inTransaction(url, 'repeatable read, read only', async ({ client, handTo }) => {
    await requirePrograms(client, ['pg_dump', 'pg_restore'])
    signal?.throwIfAborted()
    // pg_dump ends when it loses this connection.
    signal?.addEventListener('abort', () => client.connection.stream.destroy())
    // The bytes as they are stored, since those of SQL_ASCII need not be valid in any encoding.
    await client.query(`set local client_encoding = '${await show(client, 'server_encoding')}'`)
    await writeWhole(file, async (partial) => {
      await handTo('pg_dump', ['--format=custom', `--file=${partial}`])
      await readThrough(partial)
    })
    return isMigrated(await run('pg_restore', ['--list', file]))
  })
}

const isMigrated = (contents: string): boolean => contents.includes(' hagg_migrations ')

/** Unpacking reads every byte, which listing the contents would not. */
const readThrough = (file: string) => run('pg_restore', [`--file=${devNull}`, file])

/** Saves the database as `kept`, then drops `only` these, or else all that the URL's user owns in it. */
export async function emptyPostgres(url: string, kept: string, only?: readonly StoredTable[]): Promise<void> {
  const isOurs = await inTransaction(url, 'read committed', async ({ client }) => {
    await requireUnused(client)
    return (await client.query("select from pg_class where oid = to_regclass('hagg_migrations')")).rowCount
  })
  // One that was never migrated is empty, or some other program's.
  if (!isOurs) return
  await backUpPostgres(url, kept)
  await inTransaction(url, 'read committed', ({ client }) =>
    client.query(`${only ? dropTables(only) : dropOwnObjects}; commit and chain`),
  )
}

export async function restorePostgres(url: string, file: string, keptName: string): Promise<string> {
  const contents = await inTransaction(url, 'read committed', async ({ client }) => {
    await requirePrograms(client, ['pg_dump', 'pg_restore', 'psql'])
    const lines = await contentsOf(file)
    await requireUnused(client)
    return lines
  })
  const kept = join(dirname(file), `${keptName}.dump`)
  await backUpPostgres(url, kept)
  const scratch = await mkdtemp(join(tmpdir(), 'hagg-restore-'))
  try {
    await inTransaction(url, 'read committed', (transaction) => replace(transaction, file, contents, scratch))
    return kept
  } catch (error) {
    const { message } = Object(error)
    const cure = /must be owner|permission denied|already exists/.test(message)
      ? 'Restore as a user who owns that or may create it; an administrator can install an extension beforehand.'
      : 'If the backup is of a newer PostgreSQL or of one with other extensions, restore it to a server like that.'
    throw new UserError(
      `Cannot restore ${file}: ${message}\n${cure} What the database held is also in ${kept}.`,
    )
  } finally {
    await rm(scratch, { recursive: true, force: true })
  }
}

/** The lines of a sound backup's table of contents. */
async function contentsOf(file: string): Promise<string[]> {
  try {
    const contents = await run('pg_restore', ['--list', file])
    if (!isMigrated(contents)) throw new Error('It has no record of migrations')
    await readThrough(file)
    return contents.split('\n')
  } catch (error) {
    const { message } = Object(error)
    throw new UserError(
      // The archive's format, in any language: "unsupported version (1.16) in file header".
      /\(1\.\d+\)/.test(message)
        ? `${file} was written by a newer pg_dump than this pg_restore, so nothing was changed. Put client tools of that version or later first on the PATH. ${message}`
        : `${file} is not a sound PostgreSQL backup, so nothing was changed. ${message}`,
    )
  }
}

async function replace({ client, handTo }: Transaction, file: string, contents: string[], scratch: string) {
  const [list, script] = [join(scratch, 'list'), join(scratch, 'restore.sql')]
  await client.query(dropOwnObjects)
  const isLeft = await leftToOthers(client)
  await writeFile(list, contents.filter((line) => !isLeft(line)).join('\n'))
  // Unpacked whole first: through a pipe, psql would go on to commit whatever came before a damaged part.
  const plainly = ['--clean', '--if-exists', '--no-owner', '--no-acl', '--single-transaction']
  await run('pg_restore', [...plainly, `--use-list=${list}`, `--file=${script}`, file])
  const { rows } = await client.query('select lower(name) as name from pg_settings')
  await fitScript(script, new Set(rows.map(({ name }) => name)))
  const strictly = ['--no-psqlrc', '--quiet', '--set=ON_ERROR_STOP=1', '--set=VERBOSITY=terse']
  // A pooler may give this session to the app next, so the script's settings must not outlast it.
  await handTo('psql', [...strictly, `--file=${script}`, '--command=reset all; commit and chain'])
}

/**
 * Makes comments of the script's COMMIT, and of the settings at its top that only a newer server has.
 * It writes in place, since the script is as large as the database.
 */
async function fitScript(path: string, settings: Set<string>): Promise<void> {
  const script = await open(path, 'r+')
  const part = async (position: number) =>
    (await script.read(Buffer.alloc(2048), { position })).buffer.toString('latin1')
  try {
    const [head = ''] = (await part(0)).split(/^(?:DROP|ALTER|CREATE) /m)
    for (const { 1: name = '', index } of head.matchAll(/^SET (\w+) = /gm))
      if (!settings.has(name)) await script.write('--', index)
    const tail = Math.max(0, (await script.stat()).size - 2048)
    const commit = (await part(tail)).lastIndexOf('\nCOMMIT;')
    if (commit >= 0) await script.write('--', tail + commit + 1)
  } finally {
    await script.close()
  }
}

async function requireUnused(client: Client): Promise<void> {
  // A pooler keeps sessions open for nobody, so of its own only those count that are used while this one is held.
  const pooled = isPooled(client)
  const spare = `client_addr is not distinct from inet_client_addr()
    and state = 'idle' and (state_change < now() or query = '')`
  if (pooled) await sleep(2.5 * pulse)
  // A connection that has just closed stays listed for a moment.
  for (let tries = 0; ; tries++) {
    await client.query('select pg_stat_clear_snapshot()')
    const { rows } = await client.query(
      `select distinct application_name as name from pg_stat_activity
       where datname = current_database() and pid <> pg_backend_pid() and usename is not null 
       and (${pooled && spare}) is not true`,
    )
    if (rows.length === 0) return
    if (tries === 15) {
      const names = rows.map(({ name }) => name || 'an unnamed client').join(', ')
      throw new UserError(
        `The database is in use by ${names}. Stop every server and client, then try again. If only a pooler's idle sessions are left, close them.`,
      )
    }
    await sleep(100)
  }
}
