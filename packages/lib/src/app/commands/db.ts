import { relative } from 'node:path'
import { Command, Option } from 'commander'
import { UserError } from '../../base/errors.ts'
import { locate } from '../../data/db/drivers/url.ts'
import { isExisting, migrate, migrationStatus, type Table } from '../../data/db/index.ts'
import { withDatabase } from '../../data/db/query/database.ts'
import type { SnapshotPlace } from '../../data/db/tools/backup.ts'
import { printRows, progress, say } from '../cli/index.ts'

export interface DatabaseSettings extends SnapshotPlace {
  development: boolean
  /** What shows that this is production, if anything does. */
  production: string | undefined
}

export interface DatabaseCommandOptions {
  /** A function, so that `--help` needs no settings. */
  settings: () => DatabaseSettings
  /** Holds `sqlite/` and `postgres/`. */
  folder: string
  tables: readonly Table[]
  /** Runs the features' seeders on the migrated database. */
  seed: () => Promise<void>
}

export const applyPending = (url: string, folder: string): ReturnType<typeof migrate> =>
  withDatabase(url, (db) => migrate(db, { folder, log: { info: (_, message) => say(message) } }))

/** The `db` command. */
export function databaseCommands({ settings, folder, tables, seed }: DatabaseCommandOptions): Command {
  const url = () => settings().url
  const command = new Command('db').description('Migrate, back up, restore and move the database')

  command
    .command('migrate')
    .description('Apply the pending migrations')
    .option('--stand-ins', 'first make an empty table for each existing one that the database lacks')
    .action(async ({ standIns }: { standIns?: boolean }) => {
      if (standIns) {
        const { addStandIns } = await import('../../data/db/generator/stand-ins.ts')
        for (const name of await withDatabase(url(), (db) => addStandIns(db, tables)))
          say(`Made a stand-in for ${name}.`)
      }
      if (!import.meta.built && settings().development) {
        const { undoChangedDrafts } = await import('../../data/db/tools/drafts.ts')
        await undoChangedDrafts({ ...settings(), folder, tables, warn: say })
      }
      if ((await applyPending(url(), folder)).length === 0) say('The database is up to date.')
    })

  command
    .command('status')
    .description('List the migrations and whether each is applied')
    .option('--json', 'print JSON')
    .action(async ({ json }: { json?: boolean }) => {
      const status = await withDatabase(url(), (db) => migrationStatus(db, { folder }))
      const rows = status.map(({ name, state, appliedAt }) => ({ name, state, appliedAt: appliedAt ?? null }))
      printRows(rows, { json, empty: 'There are no migrations.' })
      if (status.some(({ state }) => state === 'edited' || state === 'unknown')) {
        throw new UserError(
          'The database and the migration files disagree. "hagg db migrate" says how to mend it.',
        )
      }
    })

  if (!import.meta.built) {
    command
      .command('generate')
      .description("Write both databases' migrations for what changed in the schema")
      .argument('[name]', 'a few words for the file names')
      .option(
        '--rename <old=new...>',
        'keep the data of a renamed table (old=new), column (table.old=new) or value (table.column.old=new)',
      )
      .option('--drop', 'confirm that what is gone was not renamed, and delete its data')
      .addOption(new Option('--empty', 'write blank files to fill in by hand').conflicts(['rename', 'drop']))
      .action(
        async (name: string | undefined, flags: { rename?: string[]; drop?: boolean; empty?: boolean }) => {
          const { generateMigrations } = await import('../../data/db/generator/generate.ts')
          const options = { tables, folder, name, renames: flags.rename, ...flags }
          const { files, changes, warnings } = await generateMigrations(options)
          if (files.length === 0) say('The migrations already match the schema.')
          for (const change of changes) say(change)
          for (const warning of warnings) say(`Warning: ${warning}`)
          for (const file of files) process.stdout.write(`${relative('.', file)}\n`)
        },
      )
  }

  command
    .command('seed')
    .description("Migrate, then run the features' seeders")
    .action(async () => {
      await applyPending(url(), folder)
      await seed()
      say('Seeded the database.')
    })

  command
    .command('backup')
    .description('Write a verified backup; the server may keep running')
    .argument('<file>', 'a file that does not exist yet')
    .action(async (file: string) => {
      const restores = await (await import('../../data/db/tools/backup.ts')).writeBackup({ url: url(), file })
      const verdict = restores
        ? 'and verified it.'
        : 'but it was never migrated, so "hagg db restore" will not take this file. Check DB_URL.'
      say(`Backed up ${locate(url()).name} to ${file}, ${verdict}`)
    })

  command
    .command('restore')
    .description('Replace the database with a backup, keeping what it replaces; stop the server first')
    .argument('<file>', 'a file from "db backup"')
    .action(async (file: string) => {
      const { restoreDatabase } = await import('../../data/db/tools/backup.ts')
      const { kept } = await restoreDatabase({ url: url(), file })
      say(`Restored ${locate(url()).name} from ${file}.`)
      if (tables.some(isExisting)) say("The tables that are not the app's are as in the backup too.")
      if (kept) say(`What it held before is in ${kept}.`)
    })

  command
    .command('copy')
    .description('Copy every table into an empty database of either kind; stop the server first')
    .argument('<url>', 'sqlite:<path> or postgres://…')
    .option('--json', 'print JSON')
    .action(async (to: string, { json }: { json?: boolean }) => {
      const { copyDatabase } = await import('../../data/db/tools/copy.ts')
      const report = progress()
      const copiedTables = await copyDatabase({
        from: url(),
        to,
        folder,
        tables,
        onStandIns: (names) =>
          say(
            `Made ${names.join(', ')} from the declarations, with columns, keys and references. Add any other indexes, checks, triggers and views yourself.`,
          ),
        onProgress: ({ table, copied, total }) =>
          (copied < total ? report : say)(`${table}: ${copied} of ${total} rows`),
      })
      printRows(copiedTables, { json })
      say(`Copied to ${locate(to).name}, and the row counts match. Set DB_URL to it and start the server.`)
      say(
        `Uploaded files and generated keys are not in the database. On another machine, take ${settings().dataDir} along.`,
      )
    })

  return command
}
