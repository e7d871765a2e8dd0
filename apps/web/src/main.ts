import { runCli } from '@hagg/lib/cli'
import { createCli } from './cli.ts'

process.exitCode = await runCli(createCli)
