// The CLI of a checkout. Unlike that of a build, it has the commands that write source code.
import { runCli } from '@hagg/lib/cli'
import { addScaffoldCommands } from '@hagg/scaffold'
import { application, createCli } from '../cli.ts'
import { settings } from '../settings.ts'

process.exitCode = await runCli(() => {
  const cli = createCli()
  addScaffoldCommands(cli, application, settings)
  return cli
})
