import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'

const linux = process.platform === 'linux'
const ps = (field: string, pid: number): string =>
  execFileSync('ps', ['-o', `${field}=`, '-p', String(pid)], { encoding: 'utf8' })

/** Seconds of CPU that a process has used, in user and kernel mode and on all its threads. */
export function cpuSeconds(pid: number): number {
  if (!linux)
    return ps('time', pid)
      .split(':')
      .reduce((sum, part) => sum * 60 + Number(part), 0)
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1]?.split(' ') ?? []
  return (Number(fields[11]) + Number(fields[12])) / 100
}

/** The resident memory of a process, in MiB. Only Linux keeps the peak; elsewhere that is the present. */
export function memory(pid: number): { resident: number; peak: number } {
  if (!linux) {
    const resident = Number(ps('rss', pid)) / 1024
    return { resident, peak: resident }
  }
  const status = readFileSync(`/proc/${pid}/status`, 'utf8')
  const read = (name: string): number => Number(new RegExp(`${name}:\\s*(\\d+)`).exec(status)?.[1]) / 1024
  return { resident: read('VmRSS'), peak: read('VmHWM') }
}

/** The ids of the processes that this one has started, such as a server's workers. */
export function childrenOf(pid: number): number[] {
  const list = linux
    ? readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8')
    : spawnSync('pgrep', ['-P', String(pid)], { encoding: 'utf8' }).stdout
  return list.match(/\d+/g)?.map(Number) ?? []
}
