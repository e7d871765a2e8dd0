export { printRows, printValues, progress, say } from './output.ts'
export { askNewPassword, askText, confirm, readPasswordFromStdin } from './prompts.ts'
export { runCli, subcommand, UsageError } from './run.ts'
