import { createReadStream } from 'node:fs'
import { stat } from 'node:fs/promises'
import { UserError } from '../errors.ts'
import { type DecodedText, pieceDecoder } from '../text/decode.ts'

/** A path, bytes, or a stream such as `process.stdin`. */
export type CsvSource = string | Uint8Array | AsyncIterable<Uint8Array>

interface SourceOptions {
  name?: string
  codePage?: string | undefined
  maxMegabytes?: number
}

const pieceSize = 65_536

export const nameOf = (source: CsvSource, { name }: SourceOptions): string =>
  name ?? (typeof source === 'string' ? source : 'The file')

/** The text, in pieces that may end anywhere. A stream is read no further than the limit. */
export async function* readSource(source: CsvSource, options: SourceOptions): AsyncGenerator<DecodedText> {
  const { codePage, maxMegabytes = Number.POSITIVE_INFINITY } = options
  const name = nameOf(source, options)
  const decode = pieceDecoder(name, codePage)
  const chunks =
    typeof source === 'string'
      ? readFile(source, name, maxMegabytes)
      : source instanceof Uint8Array
        ? [source]
        : source
  let [size, rest] = [0, Buffer.alloc(0)]
  for await (const chunk of chunks) {
    size += chunk.length
    if (size > maxMegabytes * 2 ** 20) {
      throw new UserError(`${name}: it is larger than ${maxMegabytes} MB. Split it into several files.`)
    }
    rest = Buffer.concat([rest, chunk])
    while (rest.length > pieceSize) {
      // The bytes that continue a character of UTF-8 are 10xxxxxx, and there are at most three.
      const end =
        pieceSize - ([0, 1, 2].find((back) => (rest.readUInt8(pieceSize - back) & 0xc0) !== 0x80) ?? 3)
      yield decode(rest.subarray(0, end), false)
      rest = rest.subarray(end)
    }
  }
  yield decode(rest, true)
}

async function* readFile(path: string, name: string, maxMegabytes: number): AsyncGenerator<Uint8Array> {
  try {
    const stats = await stat(path)
    if (stats.isDirectory()) throw new Error('it is a folder')
    if (stats.size > maxMegabytes * 2 ** 20) throw new Error(`it is larger than ${maxMegabytes} MB`)
    yield* createReadStream(path)
  } catch (cause) {
    const { code, message } = Object(cause)
    if (code === 'ENOENT' || code === 'ENOTDIR') throw new UserError(`${name}: there is no such file.`)
    throw new UserError(`${path}: cannot read the file: ${message}.`, { cause })
  }
}
