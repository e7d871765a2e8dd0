import { readFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { UserError } from '../../base/errors.ts'
import { locate } from '../../data/db/drivers/url.ts'
import type { StandardConfig } from './settings.ts'

/** How many processes the settings say should answer requests. */
export function workerCount({ SERVER_WORKERS = 1, DB_URL }: StandardConfig): number {
  const count = SERVER_WORKERS === 'auto' ? usableCores() : SERVER_WORKERS
  if (count > 1 && DB_URL && locate(DB_URL).name === ':memory:') {
    throw new UserError(
      'Workers cannot share a database in memory. Name a file in DB_URL, or set SERVER_WORKERS=1.',
    )
  }
  return count
}

/** The cores that this process may keep busy. Node takes a container's quota of less than one for none at all. */
export function usableCores(cgroup = '/sys/fs/cgroup'): number {
  function read(file: string): string {
    try {
      return readFileSync(join(cgroup, file), 'latin1').trim()
    } catch {
      return ''
    }
  }
  const limit = read('cpu.max') || `${read('cpu/cpu.cfs_quota_us')} ${read('cpu/cpu.cfs_period_us')}`
  const [quota = 0, period = 1] = limit.split(' ').map(Number)
  return Math.min(availableParallelism(), quota > 0 ? Math.max(1, Math.floor(quota / period)) : Infinity)
}
