import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { UserError } from '../../../base/errors.ts'
import type { Dialect } from '../drivers/url.ts'

export interface Migration {
  /** The file's name without `.sql`. */
  name: string
  path: string
  text: string
  checksum: string
}

/** What `db generate --empty` writes. */
export const blankMigration = '-- SQL for this database. The file runs in one transaction.\n'

/** Finds each comment that begins with `word`, however a formatter has spaced it, and captures the rest of its line. */
export const directive = (word: string): RegExp =>
  new RegExp(String.raw`(?<=^|;)[^\S\n]*--[^\S\n]*${word}[^\S\n]+(.*)`, 'gm')

export const wordsOf = (line = ''): string[] => line.trim().split(/\s+/)

export const checksumOf = (text: string): string => createHash('sha256').update(text.trimEnd()).digest('hex')

/** One dialect's migrations, in the order of their names. */
export function readMigrations(folder: string, dialect: Dialect): Migration[] {
  const directory = join(folder, dialect)
  const files = existsSync(directory) ? readdirSync(directory) : []
  return files
    .filter((file) => /^[^.].*\.sql$/i.test(file))
    .sort()
    .map((file) => {
      const path = join(directory, file)
      const text = decode(path).replace(/\r\n?/g, '\n')
      return { name: file.slice(0, -4), path, text, checksum: checksumOf(text) }
    })
}

/** The decoder drops a BOM. PowerShell's `>` writes UTF-16. */
function decode(path: string): string {
  const bytes = readFileSync(path)
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8'
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    throw new UserError(`The migration ${path} is not valid ${encoding}. Save it as UTF-8.`)
  }
}
