import { Command } from 'commander'
import type { Application } from '../../application/application.ts'

export function consoleCommand(application: Application): Command {
  return new Command('console')
    .description('run JavaScript with the dependencies and the tables at hand')
    .option('-e, --eval <code>', 'run this, and print its last result')
    .option('--json', 'print results as JSON')
    .action(async (flags) => (await import('./run.ts')).runConsole(application, flags))
}
