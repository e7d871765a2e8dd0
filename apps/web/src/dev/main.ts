// The CLI of a checkout. Unlike that of a build, it has the commands that write source code.
import { runCli } from '@hagg/lib/cli'
import { addScaffoldCommands } from '@hagg/scaffold'

process.exitCode = await runCli(async () => {
  const { application, createCli } = await import('../cli.ts')
  const { settings } = await import('../settings.ts')
  const cli = createCli()
  addScaffoldCommands(cli, application, settings)
  return cli
})
