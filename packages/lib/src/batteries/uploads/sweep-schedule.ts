import type { Logger } from '../../base/log/index.ts'

const longestPause = 10 * 60_000

interface Schedule {
  start(): void
  sweepSoon(): void
  stop(): Promise<void>
}

/** Sweeps every ten minutes, or sooner when asked. A sweep reads every file's row, so it is rationed. */
export function sweepSchedule(sweep: () => Promise<unknown>, log: Logger): Schedule {
  let regular: NodeJS.Timeout | undefined
  let planned: NodeJS.Timeout | undefined
  let running = Promise.resolve()
  let pause = 500

  async function run(): Promise<void> {
    planned = undefined
    const began = performance.now()
    await sweep().catch((err) => log.warn({ err }, 'unused files could not be removed'))
    pause = Math.min(longestPause, Math.max(500, 50 * (performance.now() - began)))
  }

  function sweepSoon(): void {
    if (regular) planned ??= setTimeout(() => (running = running.then(run)), pause).unref()
  }

  return {
    sweepSoon,
    start() {
      regular = setInterval(sweepSoon, longestPause).unref()
      sweepSoon()
    },
    async stop() {
      clearInterval(regular)
      clearTimeout(planned)
      regular = planned = undefined
      await running
    },
  }
}
