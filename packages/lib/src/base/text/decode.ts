import { isAscii, isUtf8 } from 'node:buffer'
import { UserError } from '../errors.ts'
import { quote } from './printable.ts'

export interface DecodedText {
  /** Without a byte-order mark, and with `\n` for every line end. */
  text: string
  /** Set when the code page was a guess: pass it on to the person. */
  guess?: { line: number; message: string }
}

const CTRL_Z = '\x1a'

/** Western text has its accents one or two at a time; other scripts, and pasted UTF-8, would be garbled. */
const garbled = /[\xc2-\xc5][\x80-\xbf]|\xe2\x80|[\x81\x8d\x8f\x90\x9d]|[\x80-\x9f\xa1-\xff]{5}/

/**
 * Reads a file as people save it: UTF-8, or UTF-16 in either byte order with or without a mark. Anything
 * else is read in `codePage` (such as `windows-1251` or `shift_jis`) or, if it looks Western, as
 * Windows-1252. Throws a `UserError` that begins with `name` for the rest.
 */
export function decodeText(bytes: Uint8Array, name: string, codePage?: string): DecodedText {
  return pieceDecoder(name, codePage)(bytes, true)
}

/**
 * `decodeText` for a file that comes in pieces, none of which splits a character of UTF-8. Where no mark tells the
 * encoding, the first piece beyond ASCII does, and only that one has a `guess`.
 */
export function pieceDecoder(
  name: string,
  codePage?: string,
): (bytes: Uint8Array, last: boolean) => DecodedText {
  let decode: ReturnType<typeof decoderOf> | undefined
  let guessed: string | undefined
  let [first, line, held] = [true, 1, '']

  return (bytes, last) => {
    if (first && (startsWith(bytes, 0x50, 0x4b, 0x03, 0x04) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0))) {
      throw new UserError(
        `${name}: this is a workbook or an archive, not text. Save it as plain text or CSV.`,
      )
    }
    const marked = first ? markedEncoding(bytes) : undefined
    const decides = !decode && (marked !== undefined || !isAscii(bytes))
    if (decides) {
      const encoding = marked ?? (isUtf8(bytes) ? 'utf-8' : (codePage ?? 'windows-1252'))
      if (!marked && (!codePage || encoding === 'utf-8')) guessed = encoding
      decode = decoderOf(encoding, name)
    }
    first = false
    const [start, before] = [line, held]
    const oddLine = () => start + firstNotUtf8(before + latin1(bytes))
    if (guessed === 'utf-8' && !isUtf8(bytes)) throw mixed(name, oddLine())

    const raw = held + (decode ? decode(bytes, last) : latin1(bytes))
    // A CR may be half of a CRLF, and DOS tools such as `copy` end a file with Ctrl-Z.
    held = raw.endsWith(CTRL_Z) || (!last && raw.endsWith('\r')) ? raw.slice(-1) : ''
    const text = raw.slice(0, raw.length - held.length).replace(/\r\n?/g, '\n')
    const nul = text.indexOf('\0')
    if (nul >= 0) {
      throw new UserError(
        `${name}: line ${line + lineBreaks(text.slice(0, nul))} holds a NUL byte. The file is binary, UTF-32, ` +
          "or mixes encodings (as PowerShell's >> does). Save it as UTF-8.",
      )
    }
    line += lineBreaks(text)
    if (guessed === 'windows-1252' && garbled.test(latin1(bytes))) throw mixed(name, oddLine())
    if (guessed !== 'windows-1252' || !decides) return { text }
    const message = 'this is not UTF-8, so it was read as Windows-1252. Save the file as UTF-8.'
    return { text, guess: { line: oddLine(), message } }
  }
}

export function lineBreaks(text: string): number {
  let count = 0
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++
  return count
}

/** Without a mark, UTF-16 shows in the zero half of its first character, which is nearly always Latin. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe) || bytes[1] === 0) return 'utf-16le'
  if (startsWith(bytes, 0xfe, 0xff) || bytes[0] === 0) return 'utf-16be'
  return startsWith(bytes, 0xef, 0xbb, 0xbf) ? 'utf-8' : undefined
}

function decoderOf(encoding: string, name: string): (bytes: Uint8Array, last: boolean) => string {
  let decoder: TextDecoder | undefined
  return (bytes, last) => {
    try {
      decoder ??= new TextDecoder(encoding, { fatal: true })
      // Streaming avoids a shortcut in some Node versions that reads Windows-1252 as Latin-1 and loses "€".
      return decoder.decode(bytes, { stream: true }) + (last ? decoder.decode() : '')
    } catch (cause) {
      const problem =
        cause instanceof RangeError
          ? `${quote(encoding)} is not a known encoding. Name one such as windows-1251.`
          : `the file is not ${encoding.toUpperCase()} throughout: it is cut off, or mixes encodings. Save it as UTF-8.`
      throw new UserError(`${name}: ${problem}`, { cause })
    }
  }
}

const latin1 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1')

/** Counted from 0. */
const firstNotUtf8 = (raw: string): number =>
  Math.max(
    0,
    raw.split(/\r\n?|\n/).findIndex((row) => !isUtf8(Buffer.from(row, 'latin1'))),
  )

const mixed = (name: string, line: number): UserError =>
  new UserError(
    `${name}: line ${line} is not UTF-8, and the file is in another code page than Windows-1252 or mixes encodings. Save it as UTF-8.`,
  )

function startsWith(bytes: Uint8Array, ...start: number[]): boolean {
  return start.every((byte, index) => bytes[index] === byte)
}
