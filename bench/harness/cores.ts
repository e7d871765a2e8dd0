import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'

function allowedCores(): number[] {
  if (process.platform !== 'linux' || spawnSync('taskset', ['--version']).status !== 0) return []
  const list = /Cpus_allowed_list:\s*(\S+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1] ?? ''
  return list.split(',').flatMap((range) => {
    const [first = 0, last = first] = range.split('-').map(Number)
    return Array.from({ length: last - first + 1 }, (_, index) => first + index)
  })
}

const cores = allowedCores()

/** Whether servers and load can have a core each: on Linux with `taskset` and two cores. */
export const canPin: boolean = cores.length >= 2

/** The command, kept to the servers' core with all its threads. */
export function onServerCore(command: string[]): string[] {
  return canPin ? ['taskset', '-c', String(cores[0]), ...command] : command
}

/** Keeps this process, which sends the load, off the servers' core while `work` runs. */
export async function onLoadCore<T>(work: () => Promise<T>): Promise<T> {
  const moveTo = (list: number[]) =>
    canPin && spawnSync('taskset', ['-apc', list.join(), String(process.pid)])
  moveTo(cores.slice(1, 2))
  try {
    return await work()
  } finally {
    moveTo(cores)
  }
}
