import type { RequiredSettings } from '../../app/application/settings.ts'

/** The app's modules come through functions, so that none is loaded before a file is saved. */
export interface DevelopOptions {
  root: string
  /** Imports the entry of the command line. */
  main(): Promise<unknown>
  /** They say where requests wait, or get an error, before the server has ever started. */
  settings(): Promise<RequiredSettings>
  /** The tsconfig file or its folder, from `root`, that is checked after each save. Default: `apps/web`. */
  typeCheck?: string | false
}

/** `pnpm dev`. The script that calls this is started once more for each run of the server. */
export async function develop({
  root,
  main,
  settings,
  typeCheck = 'apps/web',
}: DevelopOptions): Promise<void> {
  const { isDevRun } = await import('../../app/workers/dev-channel.ts')
  if (!isDevRun) await (await import('./supervisor.ts')).supervise({ root, settings, typeCheck })
  else if (await (await import('./run.ts')).untilNeeded(root)) await main()
}
