import { subcommand } from '@hagg/lib/cli'
import { defineFeature, type Feature } from '@hagg/lib/features'
import { exportUsers } from './export.ts'
import { type ImportFlags, importUsers } from './import.ts'

export const userCsv: Feature = defineFeature({
  name: 'userCsv',
  needs: { users: '*' },
  commands(cli, withDeps) {
    const group = subcommand(cli, 'user')
    group
      .command('import')
      .description('add the users in a CSV file: all of them, or none if a row is wrong')
      .argument('<file>', 'with the columns username, email, name and roles; - for standard input')
      .option('--dry-run', 'check the file and change nothing')
      .option('--encoding <name>', 'for a file that is neither Unicode nor Western, such as windows-1251')
      .action((file: string, flags: ImportFlags) => withDeps((deps) => importUsers(deps, file, flags)))
    group
      .command('export')
      .description('write the users as CSV, without their passwords')
      .argument('[file]', 'a new file; without it, standard output')
      .action((file: string | undefined) => withDeps((deps) => exportUsers(deps, file)))
  },
})
