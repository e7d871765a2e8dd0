import { runCli } from '@hagg/lib/cli'

// Loaded in here, so that a mistake in a feature's definition is a message and not a stack trace.
process.exitCode = await runCli(async () => (await import('./cli.ts')).createCli())
