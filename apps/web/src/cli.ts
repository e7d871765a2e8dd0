import { type Application, addCommands } from '@hagg/lib/app'
import { Command } from 'commander'
import { loadConfig, migrations } from './config.ts'
import { openDeps, tables } from './deps.ts'
import { features } from './features.ts'
import { root } from './root.ts'
import { createServer } from './server.ts'

export const application: Application = {
  root,
  migrations,
  features,
  tables,
  loadConfig,
  openDeps,
  createServer,
}

/** Every command: the lib's, such as `serve` and `db`, then those that the features bring. */
export function createCli(): Command {
  const cli = new Command('hagg').description('Runs the server, and manages its users and data.')
  addCommands(cli, application)
  return cli
}
