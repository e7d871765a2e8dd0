import type { Command } from 'commander'
import { isLocal } from '../../base/text/host.ts'
import type { Application } from '../application/application.ts'
import { databaseUrl, publicUrl } from '../application/info.ts'
import { withDeps } from '../application/with-deps.ts'
import { addUnlessTaken } from '../cli/index.ts'
import { consoleCommand } from './console/command.ts'
import { type DatabaseSettings, databaseCommands } from './db.ts'
import { reportCommandFailures } from './failures.ts'
import { addInspectCommands } from './inspect.ts'
import { resetCommand } from './reset.ts'
import { addServeCommand } from './serve.ts'

/** Adds `serve`, `config`, `routes`, `policy`, `doctor`, `completion` and `db`, the features' commands, and `console`. */
export function addCommands(cli: Command, application: Application): void {
  reportCommandFailures(cli, application)
  addServeCommand(cli, application)
  addInspectCommands(cli, application)
  const database = {
    settings: () => databaseSettings(application),
    folder: application.migrations,
    tables: application.tables,
    seed: () => withDeps(application, (deps) => deps.features.seed()),
  }
  const db = databaseCommands(database)
  cli.addCommand(db)
  for (const feature of application.features) {
    feature.commands?.(cli, (action) =>
      withDeps(application, (deps) => action(deps.features.depsOf(feature))),
    )
  }
  addUnlessTaken(db, resetCommand(database))
  addUnlessTaken(cli, consoleCommand(application))
}

function databaseSettings({ loadConfig, root }: Application): DatabaseSettings {
  const { values, entries } = loadConfig()
  const { NODE_ENV, SERVER_HOST, DATA_DIR: dataDir } = values
  const development = NODE_ENV === 'development'
  function signOfProduction(): string | undefined {
    if (import.meta.built) return 'this is a build'
    // Developers run commands without NODE_ENV, so its default says nothing. A public address does.
    if (entries.some(({ name, source }) => name === 'NODE_ENV' && source === 'default')) {
      const host = URL.parse(publicUrl(values) ?? '')?.hostname ?? SERVER_HOST
      return isLocal(host) ? undefined : `the app is served at ${host} while NODE_ENV is not development`
    }
    return development || NODE_ENV === 'test' ? undefined : `NODE_ENV is ${NODE_ENV}`
  }
  return { url: databaseUrl(values, root), dataDir, development, production: signOfProduction() }
}
