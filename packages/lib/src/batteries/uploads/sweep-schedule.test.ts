import { expect, onTestFinished, test, vi } from 'vitest'
import { createLogger } from '../../base/log/index.ts'
import { sweepSchedule } from './sweep-schedule.ts'

test('sweeps at the start, soon after being asked and every ten minutes, also after a failure', async () => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const sweep = vi.fn().mockRejectedValueOnce(new Error('The store is away.')).mockResolvedValue(0)
  const schedule = sweepSchedule(sweep, createLogger({ output: { write() {} } }))
  async function sweepsAfter(time: number): Promise<number> {
    await vi.advanceTimersByTimeAsync(time)
    return sweep.mock.calls.length
  }

  schedule.start()
  expect(await sweepsAfter(1000)).toBe(1)
  for (let n = 0; n < 5; n++) schedule.sweepSoon()
  expect(await sweepsAfter(1000)).toBe(2)
  expect(await sweepsAfter(10 * 60_000)).toBe(3)
  await schedule.stop()
  schedule.sweepSoon()
  expect(await sweepsAfter(20 * 60_000)).toBe(3)
})
