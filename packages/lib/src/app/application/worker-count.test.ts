import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { availableParallelism, tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { loadSettings } from '../../base/config/index.ts'
import { standardSettings } from './settings.ts'
import { usableCores, workerCount } from './worker-count.ts'

function countOf(SERVER_WORKERS: string): number {
  const { values } = loadSettings(standardSettings, { root: '/', env: { SERVER_WORKERS }, files: false })
  return workerCount({ ...values, APP_NAME: 'test' })
}

test('SERVER_WORKERS is a number or auto, and 1 by default', () => {
  expect(['', '3', 'auto'].map(countOf)).toEqual([1, 3, usableCores()])
  for (const wrong of ['0', '-1', '1.5', '257', 'all'])
    expect(() => countOf(wrong)).toThrow('a number from 1 to 256, or auto')
})

test.for([
  [{}, availableParallelism()],
  [{ 'cpu.max': 'max 100000' }, availableParallelism()],
  [{ 'cpu.max': '50000 100000' }, 1],
  [{ 'cpu.max': '150000 100000' }, 1],
  [{ 'cpu.max': '90000000 100000' }, availableParallelism()],
  [{ 'cpu/cpu.cfs_quota_us': '-1', 'cpu/cpu.cfs_period_us': '100000' }, availableParallelism()],
  [{ 'cpu/cpu.cfs_quota_us': '25000', 'cpu/cpu.cfs_period_us': '100000' }, 1],
] as const)("a container's quota bounds the cores: %o", ([files, cores]) => {
  const folder = mkdtempSync(join(tmpdir(), 'cgroup-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  mkdirSync(join(folder, 'cpu'))
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), `${text}\n`)
  expect(usableCores(folder)).toBe(cores)
})
