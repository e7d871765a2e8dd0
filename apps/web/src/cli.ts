import { databaseCommands } from '@hagg/lib/db/tools'
import { Command } from 'commander'
import { addInspectCommands } from './commands/inspect.ts'
import { addServeCommand } from './commands/serve.ts'
import { withDeps } from './commands/with-deps.ts'
import { databaseUrl, loadConfig, migrations } from './config.ts'
import { tables } from './deps.ts'
import { features } from './features.ts'

/** Every command: the app's own, then those that the features bring. */
export function createCli(): Command {
  const cli = new Command('hagg').description('Runs the server, and manages its users and data.')
  addServeCommand(cli)
  addInspectCommands(cli)
  cli.addCommand(
    databaseCommands({
      url: () => databaseUrl(loadConfig().values),
      folder: migrations,
      tables: () => tables,
      seed: () => withDeps((deps) => deps.features.seed()),
    }),
  )
  for (const feature of features) {
    feature.commands?.(cli, (action) => withDeps((deps) => action(deps.features.depsOf(feature))))
  }
  return cli
}
