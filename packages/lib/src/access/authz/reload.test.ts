import { renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { expect, it, onTestFinished, vi } from 'vitest'
import { filesOf, holding, withMatcher } from '../../../fixtures/policy.ts'
import { openPolicy } from './index.ts'

async function start() {
  const files = filesOf('p, admin, user:list\n')
  const log = { info: vi.fn(), warn: vi.fn(), error: vi.fn() }
  const policy = await openPolicy({ ...files, log })
  return { files, log, policy, can: (permission: string) => policy.can(holding('admin'), permission) }
}

async function watched() {
  const started = await start()
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  return { ...started, stop: started.policy.watch() }
}

const settle = () => vi.advanceTimersByTime(1000)

it.each([
  ['in place', (path: string, text: string) => writeFileSync(path, text)],
  [
    'by replacing the file',
    (path: string, text: string) => {
      writeFileSync(`${path}~`, text)
      renameSync(`${path}~`, path)
    },
  ],
  [
    'by swapping a link',
    (path: string, text: string) => {
      writeFileSync(`${path}.${text.length}`, text)
      symlinkSync(`${path}.${text.length}`, `${path}~`)
      renameSync(`${path}~`, path)
    },
  ],
])('applies one edit after another, saved %s', async (_, save) => {
  const { files, can, log } = await watched()
  expect(can('user:list')).toBe(true)
  for (const permission of ['a', 'bb']) {
    expect(can(permission)).toBe(false)
    save(files.policy, `p, admin, ${permission}\n`)
    settle()
    expect([can(permission), can('user:list')]).toEqual([true, false])
  }
  expect(log.info).toHaveBeenCalledTimes(2)
})

it.each([
  ['broken', 'p, admin, a\np, admin\n', 'line 2: expected'],
  ['empty', '', 'grants nothing'],
  ['cut off', 'p, admin, user:li', 'line 1: the file stops in the middle'],
  ['missing', undefined, 'no such file'],
])('keeps the policy while the file is %s, says why once, and recovers', async (_, text, cause) => {
  const { files, can, log } = await watched()
  if (text === undefined) rmSync(files.policy)
  else writeFileSync(files.policy, text)
  settle()
  expect([can('user:list'), can('a')]).toEqual([true, false])
  expect(log.error).toHaveBeenCalledExactlyOnceWith(expect.stringContaining(cause))

  writeFileSync(files.policy, 'p, admin, a')
  settle()
  expect([can('user:list'), can('a')]).toEqual([false, true])
})

it('waits for a file that is still being written', async () => {
  const { files, log } = await watched()
  for (let lines = 1; lines < 10; lines++) {
    writeFileSync(files.policy, 'p, admin, a\n'.repeat(lines))
    vi.advanceTimersToNextTimer()
  }
  expect(log.info).not.toHaveBeenCalled()
  settle()
  expect(log.info).toHaveBeenCalledOnce()
})

it('watches the model too, until stopped', async () => {
  const { files, can, stop } = await watched()
  writeFileSync(files.model, withMatcher('g(r.sub, p.sub) && (r.act == p.act || r.act == "help")'))
  settle()
  expect(can('help')).toBe(true)
  stop()
  writeFileSync(files.policy, 'p, admin, a\n')
  settle()
  expect(can('a')).toBe(false)
})

it('notices an edit made before the watch began, without holding the process open', async () => {
  const { files, can, policy } = await start()
  writeFileSync(files.policy, 'p, admin, a\n')
  const timers = () => process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length
  const before = timers()
  onTestFinished(policy.watch())
  expect(timers()).toBe(before)
  await expect.poll(() => can('a'), { timeout: 20_000 }).toBe(true)
})

it('says whether a reload on request applied', async () => {
  const { files, policy } = await start()
  writeFileSync(files.policy, 'p, other, a\n')
  expect([await policy.reload(), policy.roles()]).toEqual([true, ['other']])
  writeFileSync(files.model, '[matchers]')
  expect([await policy.reload(), policy.roles()]).toEqual([false, ['other']])
})
