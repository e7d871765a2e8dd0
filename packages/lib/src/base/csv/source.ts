import { createReadStream } from 'node:fs'
import { stat } from 'node:fs/promises'
import { UserError } from '../errors.ts'
import { type DecodedText, decodeText, readTextFile } from '../text/index.ts'

/** A path, bytes, or a stream such as `process.stdin`. */
export type CsvSource = string | Uint8Array | AsyncIterable<Uint8Array>

interface SourceOptions {
  name?: string
  codePage?: string | undefined
  maxMegabytes?: number
}

export const nameOf = (source: CsvSource, { name }: SourceOptions): string =>
  name ?? (typeof source === 'string' ? source : 'The file')

/** The whole text. A stream is read no further than the limit. */
export async function readSource(source: CsvSource, options: SourceOptions): Promise<DecodedText> {
  const { codePage, maxMegabytes = 50 } = options
  const name = nameOf(source, options)
  if (typeof source === 'string') {
    // A pipe, such as /dev/stdin, does not tell its size.
    const stats = await stat(source).catch(() => undefined)
    if (stats?.isFIFO()) return readSource(createReadStream(source), { ...options, name })
    const decoded = readTextFile(source, maxMegabytes, codePage)
    if (!decoded) throw new UserError(`${name}: there is no such file.`)
    return decoded
  }

  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of source instanceof Uint8Array ? [source] : source) {
    size += chunk.length
    if (size > maxMegabytes * 2 ** 20) {
      throw new UserError(`${name}: it is larger than ${maxMegabytes} MB. Split it into several files.`)
    }
    chunks.push(chunk)
  }
  return decodeText(Buffer.concat(chunks), name, codePage)
}
