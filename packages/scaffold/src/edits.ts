import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { UserError } from '@hagg/lib/errors'
import { readTextFile } from '@hagg/lib/text'
import { biome, run } from './programs.ts'

/** Changes to a project's files that can be taken back. Text is handled with LF, and keeps its own line ends. */
export interface Edits {
  exists(path: string): boolean
  read(path: string): string
  write(path: string, text: string): void
  /** Does nothing where there is no such file. */
  update(path: string, change: (text: string) => string): void
  remove(path: string): void
  /** Remembers a file as it is, before another program changes it. */
  track(path: string): void
  /** Counts a new file that other code wrote among these changes. */
  adopt(path: string): void
  /** Has Biome format and lint the code and pages that have been written. */
  format(...flags: string[]): void
}

/** Runs `work`. If it throws, every file is as it was before. */
export async function allOrNothing<T>(root: string, work: (edits: Edits) => Promise<T>): Promise<T> {
  const originals = new Map<string, { bytes: Buffer; mode: number } | undefined>()
  const full = (path: string) => resolve(root, path)
  const exists = (path: string) => existsSync(full(path))

  function track(path: string): void {
    if (originals.has(path)) return
    const file = full(path)
    originals.set(path, exists(path) ? { bytes: readFileSync(file), mode: statSync(file).mode } : undefined)
  }

  function read(path: string): string {
    const text = readTextFile(full(path), 20)?.text
    if (text === undefined) throw new UserError(`${path} is missing.`)
    return text.replace(/\r\n?/g, '\n')
  }

  function write(path: string, text: string): void {
    track(path)
    const crlf = /\r\0?\n/.test(originals.get(path)?.bytes.toString('latin1') ?? '')
    put(full(path), crlf ? text.replaceAll('\n', '\r\n') : text)
  }

  const edits: Edits = {
    exists,
    read,
    write,
    track,
    adopt: (path) => void originals.set(path, undefined),
    update(path, change) {
      if (!exists(path)) return
      const before = read(path)
      const after = change(before)
      if (after !== before) write(path, after)
    },
    remove(path) {
      track(path)
      erase(full(path))
    },
    format(...flags) {
      const code = [...originals.keys()].filter((path) => /\.(tsx?|jsonc?|md)$/.test(path) && exists(path))
      if (code.length > 0) run(root, biome(root, 'check', [...flags, ...code]), 'Biome objects to the code:')
      for (const path of code) write(path, read(path))
    },
  }

  try {
    return await work(edits)
  } catch (error) {
    for (const [path, original] of [...originals].reverse()) {
      if (original) put(full(path), original.bytes, original.mode)
      else erase(full(path))
    }
    if (error instanceof UserError) error.message += '\nNothing was changed.'
    throw error
  }
}

function put(file: string, content: string | Buffer, mode?: number): void {
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(file, content, { mode })
}

/** Deletes a file, and the folders that this leaves empty. */
function erase(file: string): void {
  if (!existsSync(file)) return
  rmSync(file)
  for (let folder = dirname(file); readdirSync(folder).length === 0; folder = join(folder, '..'))
    rmdirSync(folder)
}
