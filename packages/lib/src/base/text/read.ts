import { readFileSync, statSync } from 'node:fs'
import { UserError } from '../errors.ts'
import { type DecodedText, decodeText } from './decode.ts'

/**
 * Reads and decodes a text file, or returns `undefined` when there is none. Any other failure is a
 * `UserError` of the form `<path>: <cause>`.
 */
export function readTextFile(path: string, maxMegabytes: number, codePage?: string): DecodedText | undefined {
  const bytes = readBytes(path, maxMegabytes)
  return bytes && decodeText(bytes, path, codePage)
}

function readBytes(path: string, maxMegabytes: number): Uint8Array | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false })
    if (stats?.isDirectory()) throw new Error('it is a folder')
    if (stats && stats.size > maxMegabytes * 2 ** 20) throw new Error(`it is larger than ${maxMegabytes} MB`)
    return stats && readFileSync(path)
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : cause
    throw new UserError(`${path}: cannot read the file: ${reason}.`, { cause })
  }
}
