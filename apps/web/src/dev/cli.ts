import { addScaffoldCommands, type Project } from '@hagg/scaffold'
import type { Command } from 'commander'
import { createCli } from '../cli.ts'
import { withDeps } from '../commands/with-deps.ts'
import { databaseUrl, loadConfig } from '../config.ts'
import { tables } from '../deps.ts'
import { features } from '../features.ts'
import { root } from '../root.ts'
import { createServer } from '../server.ts'
import { settings } from '../settings.ts'

const project: Project = {
  root,
  features,
  tables,
  settings,
  databaseUrl: () => databaseUrl(loadConfig().values),
  inspect: (look) => withDeps((deps) => look(deps, createServer(deps).routes), { database: false }),
}

/** The CLI of a checkout. Unlike that of a build, it has the commands that write source code. */
export function createDevelopmentCli(): Command {
  const cli = createCli()
  addScaffoldCommands(cli, project)
  return cli
}
