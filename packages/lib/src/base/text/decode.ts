import { isUtf8 } from 'node:buffer'
import { UserError } from '../errors.ts'
import { quote } from './printable.ts'

export interface DecodedText {
  /** Without a byte-order mark, and with `\n` for every line end. */
  text: string
  /** Set when the code page was a guess: pass it on to the person. */
  guess?: { line: number; message: string }
}

const CTRL_Z = '\x1a'

/**
 * Reads a file as people save it: UTF-8, or UTF-16 in either byte order with or without a mark. Anything
 * else is read in `codePage` (such as `windows-1251` or `shift_jis`) or, if it looks Western, as
 * Windows-1252. Throws a `UserError` that begins with `name` for the rest.
 */
export function decodeText(bytes: Uint8Array, name: string, codePage?: string): DecodedText {
  if (startsWith(bytes, 0x50, 0x4b, 0x03, 0x04) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw new UserError(`${name}: this is a workbook or an archive, not text. Save it as plain text or CSV.`)
  }
  const encoding = unicodeEncoding(bytes) ?? codePage
  const decoded = decode(bytes, encoding ?? 'windows-1252', name).replace(/\r\n?/g, '\n')
  // DOS tools such as `copy` end a file with Ctrl-Z.
  const text = decoded.endsWith(CTRL_Z) ? decoded.slice(0, -1) : decoded

  const nul = text.indexOf('\0')
  if (nul >= 0) {
    throw new UserError(
      `${name}: line ${text.slice(0, nul).split('\n').length} holds a NUL byte. The file is binary, UTF-32, ` +
        "or mixes encodings (as PowerShell's >> does). Save it as UTF-8.",
    )
  }
  return encoding ? { text } : { text, guess: guessWestern(bytes, name) }
}

/** Without a mark, UTF-16 shows in the zero half of its first character, which is nearly always Latin. */
function unicodeEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe) || bytes[1] === 0) return 'utf-16le'
  if (startsWith(bytes, 0xfe, 0xff) || bytes[0] === 0) return 'utf-16be'
  return startsWith(bytes, 0xef, 0xbb, 0xbf) || isUtf8(bytes) ? 'utf-8' : undefined
}

function decode(bytes: Uint8Array, encoding: string, name: string): string {
  try {
    // Streaming avoids a shortcut in some Node versions that reads Windows-1252 as Latin-1 and loses "€".
    const decoder = new TextDecoder(encoding, { fatal: true })
    return decoder.decode(bytes, { stream: true }) + decoder.decode()
  } catch (cause) {
    const problem =
      cause instanceof RangeError
        ? `${quote(encoding)} is not a known encoding. Name one such as windows-1251.`
        : `the file is not ${encoding.toUpperCase()} throughout: it is cut off, or mixes encodings. Save it as UTF-8.`
    throw new UserError(`${name}: ${problem}`, { cause })
  }
}

/** Western text has its accents one or two at a time; other scripts, and pasted UTF-8, would be garbled. */
function guessWestern(bytes: Uint8Array, name: string): DecodedText['guess'] {
  const raw = Buffer.from(bytes).toString('latin1')
  const line = raw.split(/\r\n?|\n/).findIndex((row) => !isUtf8(Buffer.from(row, 'latin1'))) + 1
  if (/[\xc2-\xc5][\x80-\xbf]|\xe2\x80|[\x81\x8d\x8f\x90\x9d]|[\x80-\x9f\xa1-\xff]{5}/.test(raw)) {
    throw new UserError(
      `${name}: line ${line} is not UTF-8, and the file is in another code page than Windows-1252 or mixes encodings. Save it as UTF-8.`,
    )
  }
  return { line, message: 'this is not UTF-8, so it was read as Windows-1252. Save the file as UTF-8.' }
}

function startsWith(bytes: Uint8Array, ...start: number[]): boolean {
  return start.every((byte, index) => bytes[index] === byte)
}
