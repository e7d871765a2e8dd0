import { printRows, say, subcommand } from '@hagg/lib/cli'
import { loadSettings } from '@hagg/lib/config'
import type { Command } from 'commander'
import { root } from '../../root.ts'
import { settings as appSettings } from '../../settings.ts'
import { seriesOf, settings } from './settings.ts'

/** The commands go by the settings alone: the database may be lost or damaged, and a restore needs it closed. */
function open() {
  const { values } = loadSettings({ ...appSettings, ...settings }, { root })
  return { series: seriesOf(values), keep: values.BACKUP_KEEP }
}

export function addBackupCommands(cli: Command): void {
  const group = subcommand(cli, 'backups').description('manage the backups in BACKUP_DIR or the bucket')

  group
    .command('create')
    .description('back up now as the schedule does, and remove those past BACKUP_KEEP')
    .action(async () => {
      const { series, keep } = open()
      const { name, removed } = await series.create({ keep })
      process.stdout.write(`${name}\n`)
      say(`Verified and stored it. Older ones removed: ${removed.length}.`)
    })

  group
    .command('list')
    .description('list the backups, newest first')
    .option('--json', 'print JSON')
    .action(async ({ json }) => {
      const all = await open().series.list()
      const rows = all.map(({ name, time, size, own }) => ({ name, time, bytes: size, own }))
      printRows(rows, { json, empty: 'There are no backups.' })
    })

  group
    .command('restore')
    .description('replace the database with a backup, keeping what it replaces; stop the server first')
    .argument('<name>', 'from "backups list"')
    .action(async (name: string) => {
      const { kept } = await open().series.restore(name)
      say(`Restored the database from ${name}.`)
      if (kept) say(`What it held before is in ${kept}.`)
    })
}
