import type { RequiredSettings } from '../../app/application/settings.ts'

/** The app's modules come through functions, so that none is loaded before a file is saved. */
export interface DevelopOptions {
  root: string
  /** Imports the entry of the command line. */
  main(): Promise<unknown>
  /** They say where to show an error while the server cannot start. */
  settings(): Promise<RequiredSettings>
}

/** `pnpm dev`. The script that calls this is started once more for each run of the server. */
export async function develop({ root, main, settings }: DevelopOptions): Promise<void> {
  const { isRun, untilNeeded } = await import('./run.ts')
  if (!isRun()) (await import('./supervisor.ts')).supervise({ root, settings: await settings() })
  else if (await untilNeeded(root)) await main()
}
