import { runCli } from '@hagg/lib/cli'
import { createDevelopmentCli } from './cli.ts'

process.exitCode = await runCli(createDevelopmentCli)
