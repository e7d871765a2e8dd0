import { execFile } from 'node:child_process'
import { mkdtemp, rm } from 'node:fs/promises'
import { devNull, tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'
import { UserError } from '../../errors/index.ts'
import { type Database, openDatabase } from '../database.ts'
import { writeWhole } from '../migrations/snapshot.ts'

export async function backUpPostgres(url: string, file: string): Promise<void> {
  const db = await openDatabase(url)
  await requireTools(db, ['pg_dump', 'pg_restore']).finally(() => db.close())
  await writeWhole(file, async (partial) => {
    await run('pg_dump', ['--format=custom', `--file=${partial}`], url)
    // Unpacking reads every byte, which listing the contents would not.
    await run('pg_restore', [`--file=${devNull}`, partial])
  })
}

/**
 * `--clean` drops only what the backup has, which would leave the tables of later migrations behind, and
 * the types and functions in the job queue's schema. A partition may be gone with its parent by its turn.
 */
const dropOwnTables = `do $$ declare command text; begin
  foreach command in array array(
    select format('drop table if exists %I.%I cascade', nspname, relname)
      from pg_class c join pg_namespace n on n.oid = relnamespace
      where relkind in ('r', 'p') and pg_get_userbyid(relowner) = current_user
      and nspname !~ '^(pg_|information_schema$)'
      and c.oid not in (select objid from pg_depend where deptype = 'e')
    union all
    select format('drop schema %I cascade', nspname) from pg_namespace where nspname = 'hagg_pgboss')
  loop execute command; end loop; end $$`

export async function restorePostgres(url: string, file: string, keptName: string): Promise<string> {
  const db = await openDatabase(url)
  const scratch = await mkdtemp(join(tmpdir(), 'hagg-restore-'))
  try {
    await requireTools(db, ['pg_dump', 'pg_restore', 'psql'])
    // Unpacked whole first: through a pipe, psql would commit whatever came before a damaged part.
    const script = join(scratch, 'restore.sql')
    try {
      if (!(await run('pg_restore', ['--list', file])).includes(' hagg_migrations ')) {
        throw new Error('It has no record of migrations')
      }
      await run('pg_restore', ['--clean', '--if-exists', '--no-owner', '--no-acl', `--file=${script}`, file])
    } catch (error) {
      const reason = error instanceof Error ? error.message : error
      throw new UserError(`${file} is not a sound PostgreSQL backup, so nothing was changed. ${reason}`)
    }
    await requireUnused(db)
    const kept = join(dirname(file), `${keptName}.dump`)
    await backUpPostgres(url, kept)
    const strictly = [
      '--no-psqlrc',
      '--quiet',
      '--single-transaction',
      '--set=ON_ERROR_STOP=1',
      '--set=VERBOSITY=terse',
    ]
    const quietly = 'set client_min_messages = error'
    await run('psql', [...strictly, '-c', quietly, '-c', dropOwnTables, `--file=${script}`], url)
    return kept
  } finally {
    await db.close()
    await rm(scratch, { recursive: true, force: true })
  }
}

async function requireUnused(db: Database): Promise<void> {
  // A connection that has just closed stays listed for a moment.
  for (let tries = 0; ; tries++) {
    const others = await db.raw<{ name: string }>(
      `select distinct application_name as name from pg_stat_activity
       where datname = current_database() and pid <> pg_backend_pid() and usename is not null`,
    )
    if (others.length === 0) return
    if (tries === 15) {
      const names = others.map(({ name }) => name || 'an unnamed client').join(', ')
      throw new UserError(`The database is in use by ${names}. Stop every server and client, then restore.`)
    }
    await sleep(100)
  }
}

async function requireTools(db: Database, tools: string[]): Promise<void> {
  const [server] = await db.raw<{ major: number }>(
    "select current_setting('server_version_num')::int / 10000 as major",
  )
  const advice = `Install the client tools of PostgreSQL ${server?.major} (on Debian: postgresql-client-${server?.major}).`
  for (const tool of tools) {
    const version = /\d+/.exec(await run(tool, ['--version']).catch(() => ''))?.[0]
    if (!version) throw new UserError(`${tool} is not on the PATH. ${advice}`)
    if (Number(version) < (server?.major ?? 0))
      throw new UserError(`${tool} ${version} is too old. ${advice}`)
  }
}

/** The password travels in the environment, because anyone on the machine can read arguments. */
async function run(tool: string, args: string[], url?: string): Promise<string> {
  const env = { ...process.env }
  const connection: string[] = []
  if (url) {
    const target = new URL(url)
    const password = target.searchParams.get('password') ?? decodeURIComponent(target.password)
    if (password) env.PGPASSWORD = password
    target.password = ''
    // libpq refuses the parameters that only the Node driver knows.
    const known = (parameter: string) =>
      !/^(password|pool_size|uselibpqcompat|ssl|\w+(?<!connect)_timeout)=/.test(parameter)
    target.search = target.search
      .slice(1)
      .split('&')
      .filter(known)
      .join('&')
      .replace('=no-verify', '=require')
    connection.push('--no-password', `--dbname=${target.href}`)
  }
  try {
    return (await promisify(execFile)(tool, [...connection, ...args], { env, maxBuffer: 2 ** 26 })).stdout
  } catch (error) {
    const output = error instanceof Error && 'stderr' in error ? String(error.stderr).trim() : ''
    throw new UserError(output || `${tool} failed without a message.`)
  }
}
