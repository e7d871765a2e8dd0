import { type Command, CommanderError } from 'commander'
import { UserError } from '../../base/errors.ts'
import { say } from './output.ts'

/** A command that was called wrongly. It exits with 2, where another `UserError` exits with 1. */
export class UsageError extends UserError {
  override name = 'UsageError'
}

/** The command of that name, added if it is not there yet, so that several features can extend it. */
export function subcommand(parent: Command, name: string): Command {
  return parent.commands.find((command) => command.name() === name) ?? parent.command(name)
}

/** @internal Adds a command that an app may have given itself before the lib had it, and says whether it did. */
export function addUnlessTaken(parent: Command, command: Command): boolean {
  const isFree = !parent.commands.some((other) => [other.name(), ...other.aliases()].includes(command.name()))
  if (isFree) parent.addCommand(command)
  return isFree
}

const faultListeners = new WeakMap<Command, (error: unknown) => Promise<void>>()

/** `runCli` waits for `listener` after a command of this program has thrown what is no `UserError`. */
export function onFault(program: Command, listener: (error: unknown) => Promise<void>): void {
  faultListeners.set(program, listener)
}

/**
 * Runs the command line and gives its exit code. Only a fault of the program shows a stack trace. Import the
 * app inside `build`, and that holds for the mistakes that its modules find as they load, too.
 */
export async function runCli(
  build: () => Command | Promise<Command>,
  argv: readonly string[] = process.argv,
): Promise<number> {
  process.stdout.off('error', allowClosedPipe).on('error', allowClosedPipe)
  let program: Command | undefined
  try {
    program = await build()
    keepControl(program)
    await program.parseAsync(argv)
    return Number(process.exitCode ?? 0)
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2
    if (!(error instanceof UserError)) {
      console.error(error)
      if (program) await faultListeners.get(program)?.(error)
      return 1
    }
    for (const line of `error: ${error.message}`.split('\n')) say(line)
    return error instanceof UsageError ? 2 : 1
  }
}

/** `hagg user list | head` closes the pipe early, which is no failure. */
function allowClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error
}

function keepControl(command: Command): void {
  command.exitOverride().showHelpAfterError('Add --help to see how the command is used.')
  for (const child of command.commands) keepControl(child)
}
