import { execFileSync } from 'node:child_process'
import { chmodSync, globSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, join } from 'node:path'
import { findProgram } from './programs.ts'

/** Where fetched programs are kept. Root's are outside its home, which the user of a server cannot enter. */
export const programCache: string =
  process.getuid?.() === 0
    ? '/var/cache/hagg'
    : join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'hagg')

/**
 * Unpacks a Debian or Ubuntu package, with the libraries that the machine lacks, and puts the files that
 * match `programs` in `<cache>/<name>/bin`. Unlike installing, that needs no root and starts no service.
 * A failure is printed, not thrown.
 */
export function unpackPackage(name: string, programs: string): void {
  if (!findProgram('apt-get')) return
  const home = join(programCache, name)
  console.error(`No ${name} was found. Unpacking the system's package into ${home}.`)
  let scratch: string | undefined
  try {
    mkdirSync(programCache, { recursive: true })
    scratch = mkdtempSync(`${home}-`)
    const files = join(scratch, 'files')
    mkdirSync(join(files, 'bin'), { recursive: true })
    for (const archive of download(name, scratch)) run('dpkg-deb', '--extract', archive, join(files, 'root'))

    const libraries = globSync('root/{usr/,}lib/*-linux-*', { cwd: files }).map((path) => `$home/${path}`)
    for (const program of globSync(`root/${programs}`, { cwd: files })) {
      const script = [
        '#!/bin/sh',
        `home=\${0%/bin/*}`,
        `LD_LIBRARY_PATH="${libraries.join(':')}" exec "$home/${program}" "$@"`,
      ]
      writeFileSync(join(files, 'bin', basename(program)), `${script.join('\n')}\n`, { mode: 0o755 })
    }
    rmSync(home, { recursive: true, force: true })
    renameSync(files, home)
  } catch (error) {
    console.error(`That did not work. ${error instanceof Error ? error.message.trim() : error}`)
  } finally {
    if (scratch) rmSync(scratch, { recursive: true, force: true })
  }
}

/** apt keeps its lists and downloads in this folder, and leaves the system's alone. */
function download(name: string, folder: string): string[] {
  // Root's apt downloads as another user.
  chmodSync(folder, 0o755)
  for (const part of ['lists', 'archives']) mkdirSync(join(folder, part, 'partial'), { recursive: true })
  const settings = [`Dir::State::Lists=${folder}/lists`, `Dir::Cache=${folder}`, 'Debug::NoLocking=1']
  const apt = (...args: string[]) =>
    run('apt-get', ...settings.flatMap((setting) => ['-o', setting]), '-qq', ...args)
  apt('update')
  apt('install', '--download-only', '--no-install-recommends', name)
  return globSync('archives/*.deb', { cwd: folder }).map((archive) => join(folder, archive))
}

const run = (program: string, ...args: string[]) =>
  execFileSync(program, args, { stdio: ['ignore', 'ignore', 'pipe'], timeout: 600_000 })
