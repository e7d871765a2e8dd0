import type { Command } from 'commander'
import { databaseCommands } from '../db/tools/commands.ts'
import type { Application } from './application.ts'
import { databaseUrl } from './info.ts'
import { addInspectCommands } from './inspect.ts'
import { addServeCommand } from './serve.ts'
import { withDeps } from './with-deps.ts'

/** Adds `serve`, `config`, `routes`, `policy`, `doctor`, `completion` and `db`, then the features' commands. */
export function addCommands(cli: Command, application: Application): void {
  addServeCommand(cli, application)
  addInspectCommands(cli, application)
  cli.addCommand(
    databaseCommands({
      url: () => databaseUrl(application.loadConfig().values, application.root),
      folder: application.migrations,
      tables: () => application.tables,
      seed: () => withDeps(application, (deps) => deps.features.seed()),
    }),
  )
  for (const feature of application.features) {
    feature.commands?.(cli, (action) =>
      withDeps(application, (deps) => action(deps.features.depsOf(feature))),
    )
  }
}
