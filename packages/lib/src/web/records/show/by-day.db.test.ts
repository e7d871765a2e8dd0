import { expect, onTestFinished, test, vi } from 'vitest'
import { openDesk } from '../../../../fixtures/records/desk.ts'
import { withScope } from '../../../base/scope.ts'
import { countByDay } from './by-day.ts'

test.each([
  // The clocks go back in the first, and skip midnight in the second.
  ['Europe/Berlin', '2026-10-26T10:00Z', '2026-10-24T22:00Z', '2026-10-25T23:00Z', 'Oct 25, 2026'],
  ['America/Santiago', '2026-09-07T15:00Z', '2026-09-06T04:00Z', '2026-09-07T03:00Z', 'Sep 6, 2026'],
])('a day in %s runs from its first instant to its last', async (timeZone, now, start, end, label) => {
  const { tickets } = await openDesk()
  const instants = [start, end].flatMap((edge) => [Date.parse(edge) - 1, Date.parse(edge)])
  for (const at of [0, ...instants]) await tickets.add({ title: `At ${at}`, seenAt: new Date(at) })
  await tickets.add({ title: 'Low', seenAt: new Date(start), priority: 'low' })
  vi.useFakeTimers({ toFake: ['Date'], now: new Date(now) })
  onTestFinished(() => void vi.useRealTimers())

  const filter = { priority: { is: 'normal' } } as const
  const bars = await withScope({ timeZone }, () => countByDay(tickets, 'seenAt', { days: 4, filter }))
  expect([bars.map(({ value }) => value), bars[2].label]).toEqual([[0, 1, 2, 1], label])
  expect([
    await tickets.count(),
    await tickets.count({ filter }),
    await tickets.of({ priority: 'low' }).count(),
  ]).toEqual([6, 5, 1])
  await expect(countByDay(tickets, 'title')).rejects.toThrow('no date or instant')
})
