import { Argument, Command } from 'commander'
import { UsageError } from './run.ts'

const shells = ['bash', 'zsh'] as const

/** The `completion` command. Its script follows from the whole tree of the program that it is added to. */
export function completionCommand(): Command {
  return new Command('completion')
    .description('print a script that completes commands and options in your shell')
    .addArgument(new Argument('[shell]', 'default: the one in SHELL').choices(shells))
    .action(async (given: string | undefined, _flags, command: Command) => {
      const shell = shells.find((name) => (given ?? process.env.SHELL)?.endsWith(name))
      if (!shell) throw new UsageError('Name the shell: completion bash, or completion zsh.')
      const { completionScript } = await import('./completion-script.ts')
      process.stdout.write(completionScript(command.parent ?? command, shell))
    })
}
