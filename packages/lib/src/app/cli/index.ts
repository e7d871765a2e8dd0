export { completionCommand } from './completion.ts'
export { printRows, printStream, printValues, progress, say, streamRows } from './output.ts'
export { askNewPassword, askText, confirm, readPasswordFromStdin } from './prompts.ts'
export {
  /** @internal */
  addUnlessTaken,
  runCli,
  subcommand,
  UsageError,
} from './run.ts'

declare global {
  interface ImportMeta {
    /** True in the output of `pnpm build`, which leaves out what only `if (!import.meta.built)` reaches. */
    readonly built?: true
  }
}
