import {
  accessSync,
  appendFileSync,
  constants,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'

export const pathFolders = (): string[] => (process.env.PATH ?? '').split(delimiter).filter(Boolean)

/** The program's file in this folder, if it is there and may be run. */
export function programIn(folder: string, name: string): string | undefined {
  const file = join(folder, process.platform === 'win32' ? `${name}.exe` : name)
  try {
    accessSync(file, constants.X_OK)
    return file
  } catch {
    return undefined
  }
}

export const findProgram = (name: string): string | undefined =>
  pathFolders().flatMap((folder) => programIn(folder, name) ?? [])[0]

/**
 * Whether a program is on the PATH. If not, `tests` are reported as skipped.
 *
 * @example test.runIf(hasProgram('zsh', 'Tab completion', 'apt install zsh'))('…', () => {})
 */
export function hasProgram(name: string, tests: string, cure: string): boolean {
  return findProgram(name) !== undefined || skipped(tests, `${name} is not on the PATH`, cure)
}

/** Notes for the end of the run that tests are left out. With `TEST_NO_SKIPS`, which CI sets, it throws. */
export function skipped(tests: string, reason: string, cure: string): false {
  const note = `${tests}: ${reason}. To get it: ${cure}`
  if (process.env.TEST_NO_SKIPS) throw new Error(`TEST_NO_SKIPS forbids skipping ${note}`)
  if (process.env.TEST_SKIPS_FILE) appendFileSync(process.env.TEST_SKIPS_FILE, `${note}\n`)
  else console.error(`Skipped ${note}`)
  return false
}

/**
 * Vitest's global setup: gathers the notes of every process of a run, and prints them when this one ends.
 * A run within another leaves that to the outer one.
 */
export function setup(): void {
  if (process.env.TEST_SKIPS_FILE) return
  const folder = mkdtempSync(join(tmpdir(), 'hagg-skips-'))
  const file = join(folder, 'notes')
  writeFileSync(file, '')
  process.env.TEST_SKIPS_FILE = file
  process.once('exit', () => {
    const notes = new Set(readFileSync(file, 'utf8').split('\n').filter(Boolean))
    rmSync(folder, { recursive: true })
    if (notes.size > 0) console.error(['\nThese tests were skipped:', ...notes].join('\n- '))
  })
}
